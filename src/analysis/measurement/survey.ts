import { codeIn } from "../../questionnaire/answers.ts";
import type { Instrument } from "../../questionnaire/instrument.ts";
import { differenceInMeans } from "../comparison.ts";
import { computed, from } from "../computed.ts";
import { meanAndSd, percentOf } from "../moments.ts";
import type { Observation, Sample } from "./sample.ts";

export type SurveyReport = NonNullable<ReturnType<typeof surveyReportOf>>;

/** Undefined for an instrument that is no survey. Its keys, in snake case, are those of `venterom measure`. */
export function surveyReportOf({ survey, items }: Instrument, sample: Sample) {
  if (!survey) return undefined;
  const codesOf = (id: string) =>
    items.flatMap((item) => (item.id === id && "codes" in item ? item.codes : []));
  const atVisit = (forms: readonly Observation[]) => forms.filter(({ visit }) => visit === sample.visits.at);
  const inGroup = (forms: readonly Observation[], group: number | undefined) =>
    forms.filter(({ answers }) => codeIn(answers, survey.group) === group);
  const answersTo = (id: string, forms: readonly Observation[]) =>
    forms.flatMap(({ answers }) => codeIn(answers, id) ?? []);
  const [counted, excluded] = [atVisit(sample.forms), atVisit(sample.leftOut.excluded)];
  const groups = codesOf(survey.group).map((group) => ({ group, forms: inGroup(counted, group) }));

  return {
    excluded: excluded.length,
    withoutGroup: inGroup(counted, undefined).length,
    groups: groups.map(({ group, forms }) => ({
      group,
      forms: forms.length,
      excluded: inGroup(excluded, group).length,
    })),
    comparisons: survey.cases.length,
    cases: survey.cases.map((each) => {
      const [first = [], second = []] = groups.map(({ forms }) => answersTo(each.rating, forms));
      return {
        case: each.id,
        groups: groups.map(({ group, forms }) => {
          const [chosen, ratings] = [answersTo(each.class, forms), answersTo(each.rating, forms)];
          const classes = codesOf(each.class).map((code) => {
            const count = chosen.filter((answer) => answer === code).length;
            return { code, count, percent: percentOf(count, chosen.length) };
          });
          return { group, classed: chosen.length, classes, rated: ratings.length, ...meanAndSd(ratings) };
        }),
        difference: from(differenceInMeans(first, second), ({ p = 1, ...estimate }) =>
          computed({ ...estimate, p, pBonferroni: Math.min(1, p * survey.cases.length) }),
        ),
      };
    }),
  };
}
