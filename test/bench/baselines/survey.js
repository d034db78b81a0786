// biome-ignore-all lint/correctness/noUndeclaredVariables: SurveyJS's own scripts declare Survey and SurveyUI
const survey = new Survey.Model(globalThis.questionnaire);
SurveyUI.renderSurvey(survey, document.getElementById("survey"));
