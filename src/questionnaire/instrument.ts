import * as v from "valibot";
import { Respondent, Side } from "./answers.ts";
import { Condition } from "./formula.ts";
import { ScoreRule } from "./score-rule.ts";

const Whole = v.pipe(v.number(), v.integer());

const Id = v.pipe(
  v.string(),
  v.regex(/^[a-z][a-z0-9-]*$/, "Expected lower-case letters, digits and hyphens"),
);
const End = v.pipe(Whole, v.minValue(-10_000), v.maxValue(10_000));
const FilledBy = v.picklist(["patient", "staff"]);

const everyItem = {
  id: v.pipe(v.string(), v.regex(/^[A-Za-z]\w*$/, "Expected a letter, then letters, digits and underscores")),
  /** Names the instruction and recall period in the wording. */
  section: v.string(),
  /** Set when the item is about one knee whichever knee the form is for. */
  side: v.optional(Side),
  /** One of the instrument's `parts`, if it has any. */
  part: v.optional(Id),
  /** Left out when a proxy answers. */
  notForProxy: v.optional(v.boolean()),
  /** How the item may appear in a file that someone else made. */
  inFiles: v.optional(
    v.object({
      aliases: v.optional(v.array(v.string())),
      missingCodes: v.optional(v.array(Whole)),
      /** Takes a, b, c for the first, second and third code. */
      letters: v.optional(v.boolean()),
      optional: v.optional(v.boolean()),
    }),
  ),
};

const ChoiceItem = v.object({
  ...everyItem,
  type: v.literal("choice"),
  /** In the order shown. */
  codes: v.pipe(v.array(Whole), v.minLength(2)),
});
export type ChoiceItem = v.InferOutput<typeof ChoiceItem>;

const AnalogueItem = v.object({
  ...everyItem,
  type: v.literal("analogue"),
  min: End,
  max: End,
  orientation: v.picklist(["horizontal", "vertical"]),
  /** Whether the patient sees ticks and the number. */
  numbered: v.boolean(),
});
export type AnalogueItem = v.InferOutput<typeof AnalogueItem>;

/** A whole number that staff have measured. */
const MeasureItem = v.object({
  ...everyItem,
  type: v.literal("measure"),
  min: End,
  max: End,
  unit: v.string(),
});

export type Item = ChoiceItem | AnalogueItem | v.InferOutput<typeof MeasureItem>;

/** Something to say about a response besides its scores. Its id goes in the `flags` column. */
const Flag = v.strictObject({
  id: Id,
  /** Always, if absent. */
  when: v.optional(Condition),
  /** The nurse has to see it when the tablet comes back. */
  urgent: v.optional(v.boolean()),
});
export type Flag = v.InferOutput<typeof Flag>;

export const Instrument = v.object({
  format: v.literal(1),
  id: Id,
  version: Whole,
  /** One form for each knee. */
  perSide: v.boolean(),
  /** The patient, if absent. */
  filledBy: v.optional(FilledBy),
  /** For an instrument that several people fill in, each their own items. */
  parts: v.optional(v.array(v.object({ id: Id, filledBy: FilledBy }))),
  /** Who may answer. Anyone, if absent. */
  respondents: v.optional(v.pipe(v.array(Respondent), v.minLength(1))),
  items: v.pipe(v.array(v.variant("type", [ChoiceItem, AnalogueItem, MeasureItem])), v.minLength(1)),
  scores: v.array(ScoreRule),
  flags: v.optional(v.array(Flag)),
});
export type Instrument = v.InferOutput<typeof Instrument>;

/** Whether all of it can be handed to a patient. */
export function isForPatients({ filledBy, parts = [], items }: Instrument): boolean {
  const byStaff = [{ filledBy }, ...parts].some((each) => each.filledBy === "staff");
  return !byStaff && items.every(({ type }) => type !== "measure");
}
