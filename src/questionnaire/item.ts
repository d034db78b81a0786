import * as v from "valibot";
import { Condition } from "./formula.ts";
import { Side } from "./side.ts";

export const Whole = v.pipe(v.number(), v.integer());
export const Id = v.pipe(
  v.string(),
  v.regex(/^[a-z][a-z0-9-]*$/, "Expected lower-case letters, digits and hyphens"),
);

const End = v.pipe(Whole, v.minValue(-10_000), v.maxValue(10_000));
const Bound = v.pipe(v.number(), v.minValue(-1e9), v.maxValue(1e9));
/** In the order shown. */
const Codes = v.pipe(v.array(Whole), v.minLength(2));

const inAnyPlace = {
  id: v.pipe(v.string(), v.regex(/^[A-Za-z]\w*$/, "Expected a letter, then letters, digits and underscores")),
  /** It is asked only while this holds of earlier answers. */
  when: v.optional(Condition),
  /** Staff cannot submit the form without it. A patient may always skip. */
  required: v.optional(v.boolean()),
};

/** The table of the trial report that shows it. */
export const Reported = v.picklist(["baseline", "procedure", "harms"]);

const outsideRows = {
  ...inAnyPlace,
  /** Names the instruction and recall period in the wording. */
  section: v.string(),
  /** Set when the item is about one knee whichever knee the form is for. */
  side: v.optional(Side),
  /** One of the instrument's `parts`, if it has any. */
  part: v.optional(Id),
  /** Left out when a proxy answers. */
  notForProxy: v.optional(v.boolean()),
  report: v.optional(Reported),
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

const choice = {
  type: v.literal("choice"),
  codes: Codes,
  /** For staff: the codes that name a side. One that is not the form's own side has to be confirmed. */
  sides: v.optional(v.strictObject({ right: Whole, left: Whole })),
};

const analogue = {
  type: v.literal("analogue"),
  min: End,
  max: End,
  orientation: v.picklist(["horizontal", "vertical"]),
  /** Whether the patient sees ticks and the number. */
  numbered: v.boolean(),
};

/** A number that staff type. One outside `min` to `max` is refused. */
const measure = {
  type: v.literal("measure"),
  min: Bound,
  max: Bound,
  /** A symbol that is the same in every language. */
  unit: v.optional(v.string()),
  /** None, if absent. */
  decimals: v.optional(v.picklist([0, 1, 2, 3])),
  /** A number outside these ends has to be confirmed. */
  plausible: v.optional(v.strictTuple([v.number(), v.number()])),
};

const date = {
  type: v.literal("date"),
  /** An earlier date item. */
  notBefore: v.optional(v.string()),
  /** It may be in the future. */
  ahead: v.optional(v.boolean()),
};

const text = { type: v.literal("text"), long: v.optional(v.boolean()) };

/** Any number of its options. Each has a column of its own, `<id>_<code>`, which holds 0 or 1. */
const multiple = {
  type: v.literal("multiple"),
  codes: v.pipe(v.array(v.pipe(Whole, v.minValue(0))), v.minLength(2)),
  /** The option, such as "none", that rules out the others. */
  alone: v.optional(Whole),
};

/** The same few items several times. Their columns are `<id>_<row>_<item>`. */
const rows = {
  type: v.literal("rows"),
  most: v.pipe(Whole, v.minValue(2), v.maxValue(20)),
  /** In their conditions, a neighbour's id means that neighbour in the same row. */
  items: v.pipe(
    v.array(
      v.variant("type", [
        v.object({ ...inAnyPlace, ...choice }),
        v.object({ ...inAnyPlace, ...measure }),
        v.object({ ...inAnyPlace, ...date }),
        v.object({ ...inAnyPlace, ...text }),
      ]),
    ),
    v.minLength(1),
  ),
};

export const Item = v.variant("type", [
  v.object({ ...outsideRows, ...choice }),
  v.object({ ...outsideRows, ...analogue }),
  v.object({ ...outsideRows, ...measure }),
  v.object({ ...outsideRows, ...date }),
  v.object({ ...outsideRows, ...text }),
  v.object({ ...outsideRows, ...multiple }),
  v.object({ ...outsideRows, ...rows }),
]);
export type Item = v.InferOutput<typeof Item>;

export type ItemOf<T extends Item["type"]> = Extract<Item, { type: T }>;
export type ChoiceItem = ItemOf<"choice">;
export type AnalogueItem = ItemOf<"analogue">;
