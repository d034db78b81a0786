import type { Computed, Reason } from "../../analysis/computed.ts";
import { type Choices, propertiesOf } from "../../analysis/measurement/properties.ts";
import { omissions, type Sample } from "../../analysis/measurement/sample.ts";
import type { Scale } from "../../analysis/measurement/scales.ts";
import { surveyReportOf } from "../../analysis/measurement/survey.ts";
import type { Instrument } from "../../questionnaire/instrument.ts";

const reasons: Record<Reason, string> = {
  "too-few-rows": "too few rows",
  "no-variance": "no variance",
  "singular-matrix": "singular matrix",
  "no-pairs": "no pairs",
  "too-few-items": "too few items",
  "no-correlation": "the items do not correlate",
  "no-retest": "no retest visit was given",
  "no-baseline": "no baseline visit was given",
};

/** What `venterom measure` prints and the office saves. */
export function measurementJson(
  instrument: Instrument,
  scales: readonly Scale[],
  sample: Sample,
  choices: Choices,
): string {
  const { at, retest = null, baseline = null } = sample.visits;
  const reports = scales.map((scale) => ({
    instrument: instrument.id,
    scale: scale.column,
    visits: { at, retest, baseline },
    leftOut: Object.fromEntries(omissions.map((why) => [why, sample.leftOut[why].length])),
    ...propertiesOf(scale, sample, choices),
  }));
  const [only, another] = reports;
  const whole = another ? Object.fromEntries(reports.map((each) => [each.scale, each])) : only;
  return `${JSON.stringify(plainOf({ ...whole, survey: surveyReportOf(instrument, sample) }), null, 2)}\n`;
}

function isComputed(node: unknown): node is Computed<unknown> {
  const kind = typeof node === "object" && node !== null && "kind" in node && node.kind;
  return kind === "computed" || kind === "not-computable";
}

/** A figure that cannot be computed is null, so that a script finds no text where it expects a number. */
function plainOf(node: unknown): unknown {
  if (isComputed(node)) return node.kind === "computed" ? plainOf(node.value) : null;
  if (Array.isArray(node)) return node.map(plainOf);
  if (typeof node !== "object" || node === null) return node;
  const entries = Object.entries(node).map(
    ([key, value]) => [key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`), value] as const,
  );
  const lacking = entries.flatMap(([key, value]) =>
    isComputed(value) && value.kind === "not-computable"
      ? [[key, `cannot be computed: ${reasons[value.reason]}`]]
      : [],
  );
  return {
    ...Object.fromEntries(entries.map(([key, value]) => [key, plainOf(value)])),
    ...(lacking.length > 0 && { reasons: Object.fromEntries(lacking) }),
  };
}
