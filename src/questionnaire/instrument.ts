import * as v from "valibot";
import { Respondent } from "./answers.ts";
import { Condition } from "./formula.ts";
import { Id, Item, Whole } from "./item.ts";
import { Loinc, ScoreRule } from "./score-rule.ts";

const FilledBy = v.picklist(["patient", "staff"]);
export type FilledBy = v.InferOutput<typeof FilledBy>;

/** Something to say about a response besides its scores. Its id goes in the `flags` column. */
const Flag = v.strictObject({
  id: Id,
  /** Always, if absent. */
  when: v.optional(Condition),
  /** The nurse has to see it when the tablet comes back. */
  urgent: v.optional(v.boolean()),
});
export type Flag = v.InferOutput<typeof Flag>;

/** For an instrument in which two groups judge the same cases. It gives a report, and no score. */
const Survey = v.strictObject({
  /** The item whose two codes tell the groups apart. */
  group: v.string(),
  /** The flag that keeps a form out of the report. */
  exclude: v.optional(Id),
  /** Each with the item that classes it and the item that rates it. */
  cases: v.pipe(
    v.array(v.strictObject({ id: v.string(), class: v.string(), rating: v.string() })),
    v.minLength(2),
  ),
});

export const Instrument = v.object({
  format: v.literal(1),
  id: Id,
  version: Whole,
  /** Its panel's code in a FHIR export. */
  loinc: v.optional(Loinc),
  /** One form for each knee. */
  perSide: v.boolean(),
  /** The patient, if absent. */
  filledBy: v.optional(FilledBy),
  /** For an instrument that several people fill in, each their own items. */
  parts: v.optional(v.array(v.object({ id: Id, filledBy: FilledBy }))),
  /** Who may answer. Anyone, if absent. */
  respondents: v.optional(v.pipe(v.array(Respondent), v.minLength(1))),
  /** On paper: which of an item's two marks counts. If absent, it is unanswered. */
  twoMarks: v.optional(v.picklist(["highest", "lowest"])),
  items: v.pipe(v.array(Item), v.minLength(1)),
  scores: v.array(ScoreRule),
  flags: v.optional(v.array(Flag)),
  survey: v.optional(Survey),
});
export type Instrument = v.InferOutput<typeof Instrument>;
