import type { Answers } from "../../questionnaire/answers.ts";
import { type Computed, computed, from, notComputable } from "../computed.ts";
import { meanAndSd, meanOf, percentOf, sumOf } from "../moments.ts";
import { cronbachAlpha, loevingerH, rowsIn } from "./consistency.ts";
import { spearman } from "./correlation.ts";
import { type Pair, paired, pairOf } from "./pairs.ts";
import { effectSize, standardisedResponseMean } from "./responsiveness.ts";
import {
  blandAltman,
  iccForAgreement,
  iccForConsistency,
  smallestDetectableChange,
  standardErrorOfMeasurement,
} from "./retest.ts";
import { kneeOf, lookUpIn, type Sample, type Variable } from "./sample.ts";
import { itemValue, type Scale } from "./scales.ts";
import { structureOf } from "./structure.ts";

export interface Choices {
  variables?: readonly Variable[];
  /** How many to keep. */
  components?: number;
}

export type Properties = ReturnType<typeof propertiesOf>;
export type ItemProperties = Properties["items"][number];

/** Its keys, in snake case, are those of `venterom measure`. */
export function propertiesOf(scale: Scale, sample: Sample, { variables = [], components }: Choices = {}) {
  const { visits } = sample;
  const formsAt = (visit?: string) => sample.forms.filter((form) => form.visit === visit);
  const forms = formsAt(visits.at).map((form) => ({ ...form, score: scale.scoreOf(form.answers) }));
  const scores = forms.flatMap(({ score }) => score ?? []);

  /** Gives each knee's value at the measured visit, and then at that one. */
  function pairingWith(visit: string | undefined) {
    const others = new Map(formsAt(visit).map((form) => [kneeOf(form), form.answers]));
    const both = forms.flatMap((form) => {
      const other = others.get(kneeOf(form));
      return other ? [[form.answers, other] as const] : [];
    });
    return (read: (answers: Answers) => number | undefined) =>
      both.flatMap(([own, other]) => pairOf(read(own), read(other)));
  }
  const withRetest = pairingWith(visits.retest);
  const retestOf = (pairs: Pair[]) =>
    visits.retest === undefined ? notComputable("no-retest") : paired(pairs);
  const retestPairs = withRetest(scale.scoreOf);
  const retest = retestOf(retestPairs);
  const changePairs = pairingWith(visits.baseline)(scale.scoreOf).map(
    ([after, before]): Pair => [before, after],
  );
  const change = visits.baseline === undefined ? notComputable("no-baseline") : paired(changePairs);

  const complete = forms.filter(({ answers }) =>
    scale.items.every((item) => itemValue(answers, item) !== undefined),
  );
  const columns = scale.items.map((item) =>
    complete.flatMap(({ answers }) => itemValue(answers, item) ?? []),
  );
  const scalability = loevingerH(columns);

  const items = scale.items.map((item, index) => {
    const read = (answers: Answers) => itemValue(answers, item);
    const values = forms.flatMap(({ answers }) => read(answers) ?? []);
    const missing = forms.filter(({ answers }) => answers[item.id] === undefined).length;
    const withTotal = forms.flatMap(({ answers, score }) => pairOf(read(answers), score));
    return {
      item: item.id,
      answered: values.length,
      missing,
      missingPercent: percentOf(missing, forms.length),
      notApplicable: forms.length - values.length - missing,
      ...meanAndSd(values),
      ...endsOf(values, item),
      spearmanTotal: from(
        paired(withTotal.map(([value, score]) => [scale.direction * value, score])),
        spearman,
      ),
      alphaWithout: cronbachAlpha(columns.toSpliced(index, 1)),
      scalability: scalability.items[index] ?? notComputable("too-few-items"),
      iccAgreement: from(retestOf(withRetest(read)), iccForAgreement),
    };
  });

  return {
    forms: forms.length,
    scoredForms: scores.length,
    completeForms: rowsIn(columns),
    missingPercent: percentOf(sumOf(items.map(({ missing }) => missing)), forms.length * items.length),
    ...meanAndSd(scores),
    lowestPossible: scale.floor,
    highestPossible: scale.ceiling,
    ...endsOf(scores, scale),
    alpha: cronbachAlpha(columns),
    scalability: scalability.scale,
    ...structureOf(columns, components),
    retestPairs: retestPairs.length,
    iccAgreement: from(retest, iccForAgreement),
    iccConsistency: from(retest, iccForConsistency),
    sem: from(retest, standardErrorOfMeasurement),
    sdc: from(retest, smallestDetectableChange),
    changePairs: changePairs.length,
    meanChange: from(change, ({ differences }) => computed(meanOf(differences))),
    effectSize: from(change, effectSize),
    srm: from(change, standardisedResponseMean),
    correlations: variables.map((variable) => {
      const valueFor = lookUpIn(variable, visits.at);
      const pairs = forms.flatMap((form) => pairOf(form.score, valueFor(form)));
      return { column: variable.column, pairs: pairs.length, spearman: from(paired(pairs), spearman) };
    }),
    items,
    blandAltman: from(retest, blandAltman),
  };
}

function endsOf(
  values: readonly number[],
  { floor, ceiling }: { floor: number; ceiling: number },
): Record<"floorPercent" | "ceilingPercent", Computed<number>> {
  const at = (end: number) =>
    percentOf(values.filter((value) => Math.abs(value - end) < 1e-9).length, values.length);
  return { floorPercent: at(floor), ceilingPercent: at(ceiling) };
}
