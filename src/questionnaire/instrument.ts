import * as v from "valibot";
import { Side } from "./answers.ts";
import { ScoreRule } from "./score-rule.ts";

const Whole = v.pipe(v.number(), v.integer());

const everyItem = {
  id: v.pipe(v.string(), v.regex(/^[A-Za-z]\w*$/)),
  /** Names the instruction and recall period in the wording. */
  section: v.string(),
  /** Set when the item is about one knee whichever knee the form is for. */
  side: v.optional(Side),
  /** How the item may appear in a file that someone else made. */
  inFiles: v.optional(
    v.object({
      aliases: v.optional(v.array(v.string())),
      missingCodes: v.optional(v.array(Whole)),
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
  min: Whole,
  max: Whole,
  orientation: v.picklist(["horizontal", "vertical"]),
  /** Whether the patient sees ticks and the number. */
  numbered: v.boolean(),
});
export type AnalogueItem = v.InferOutput<typeof AnalogueItem>;

export type Item = ChoiceItem | AnalogueItem;

export const Instrument = v.object({
  format: v.literal(1),
  id: v.pipe(v.string(), v.regex(/^[a-z][a-z0-9-]*$/)),
  version: Whole,
  /** One form for each knee. */
  perSide: v.boolean(),
  items: v.pipe(v.array(v.variant("type", [ChoiceItem, AnalogueItem])), v.minLength(1)),
  scores: v.array(ScoreRule),
});
export type Instrument = v.InferOutput<typeof Instrument>;
