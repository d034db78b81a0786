import { kneeQuestionnaires, templates } from "../../src/study/plan/templates.ts";

/** The knee template with nothing but the three questionnaires that need no staff. */
export const questionnaireVisits = templates["knee-replacement"]
  .filter(({ id }) => id !== "operation")
  .map((visit) => ({ ...visit, instruments: kneeQuestionnaires }));
