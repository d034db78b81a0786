import * as v from "valibot";
import { Condition, Formula } from "./formula.ts";
import { Reported } from "./item.ts";

const Items = v.pipe(v.array(v.string()), v.minLength(1));
const Count = v.pipe(v.number(), v.integer(), v.minValue(1));
const Ends = v.strictTuple([v.number(), v.number()]);

export const Loinc = v.pipe(v.string(), v.regex(/^\d{1,7}-\d$/, "Expected a LOINC code such as 72091-2"));

const ofItems = {
  items: Items,
  /** The fewest answers that give a score; all, if absent. Of named rules, the first is the default. */
  needed: v.optional(
    v.union([Count, v.pipe(v.array(v.strictObject({ rule: v.string(), answers: Count })), v.minLength(1))]),
  ),
  /** That code counts as no answer, but on the items in `removes` it lowers the number needed instead. */
  doesNotApply: v.optional(v.strictObject({ code: v.number(), removes: v.array(v.string()) })),
  /** Where a cohort is given, an unanswered item takes its mean there. */
  cohortMeans: v.optional(v.boolean()),
  /** A straight line: `from` [0, 4] `to` [100, 0] turns 1 into 75. */
  rescale: v.optional(v.strictObject({ from: Ends, to: Ends })),
};

/** The mean of the answered items. */
const mean = { type: v.literal("mean"), ...ofItems };
/** An unanswered item counts as the mean of the answered ones. */
const sum = { type: v.literal("sum"), ...ofItems };

/** A score that has no column of its own. */
const ScoreTerm = v.variant("type", [v.strictObject(mean), v.strictObject(sum)]);
export type ScoreTerm = v.InferOutput<typeof ScoreTerm>;

const everyScore = {
  column: v.pipe(
    v.string(),
    v.regex(/^[a-z][a-z0-9_]*$/, "Expected lower-case letters, digits and underscores"),
  ),
  /** Among the scores that staff see first. */
  headline: v.optional(v.boolean()),
  /** Its two ends, for charts, where no `rescale` or table gives them. */
  range: v.optional(Ends),
  report: v.optional(Reported),
  /** The change that counts as an improvement: negative where lower is better. */
  improvement: v.optional(v.pipe(v.number(), v.notValue(0))),
  /** The item after which a staff form shows it. At the end, if absent. */
  after: v.optional(v.string()),
  /** Its code in a FHIR export. */
  loinc: v.optional(Loinc),
};

// Strict, because a misspelt `needed` or `rescale` would otherwise give a wrong score in silence.
export const ScoreRule = v.variant("type", [
  v.strictObject({ ...everyScore, ...mean }),
  v.strictObject({ ...everyScore, ...sum }),
  v.strictObject({
    ...everyScore,
    type: v.literal("table"),
    items: Items,
    /** The score for each sum of all the items. */
    bySum: v.record(v.string(), v.number()),
  }),
  v.strictObject({
    ...everyScore,
    type: v.literal("mean-of-scores"),
    /** Earlier columns, or rules written in place. All are needed. */
    scores: v.pipe(v.array(v.union([v.string(), ScoreTerm])), v.minLength(1)),
  }),
  v.strictObject({
    ...everyScore,
    type: v.literal("state"),
    /** Items or earlier scores, of one digit each. */
    items: Items,
    /** A column that a file may have in place of one for each item. */
    inFiles: v.optional(v.strictObject({ column: v.string() })),
  }),
  v.strictObject({
    ...everyScore,
    type: v.literal("formula"),
    /** There is no score unless this holds. */
    needs: v.optional(Condition),
    /** Values worked out first, in this order, which have no column. */
    where: v.optional(v.record(v.pipe(v.string(), v.regex(/^[a-z]\w*$/)), Formula)),
    formula: Formula,
    /** Written with all three decimals, as an index is. */
    fixedDecimals: v.optional(v.boolean()),
  }),
  v.strictObject({ ...everyScore, type: v.literal("value-set-index"), items: Items }),
]);
export type ScoreRule = v.InferOutput<typeof ScoreRule>;
