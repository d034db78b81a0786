import * as v from "valibot";
import { Fault } from "../base/fault.ts";

const Level = v.pipe(v.number(), v.integer(), v.minValue(1));
const Levels = v.pipe(v.array(Level), v.minLength(1));

/** A condition counts as 1 when it holds and as 0 when it does not. */
const Factor = v.union([
  v.strictObject({ item: v.string(), at: Levels }),
  v.strictObject({ anyAt: Levels }),
  v.strictObject({ noneAt: Levels }),
  /** How many items are at these levels, less `beyond` but never under 0. */
  v.strictObject({ countAt: Levels, beyond: v.optional(Level), squared: v.optional(v.boolean()) }),
  /** How many levels the item is above 1. */
  v.strictObject({ stepsOf: v.string() }),
]);
type Factor = v.InferOutput<typeof Factor>;

/** Complete in itself, because a study holds a copy of its one set and sends it to its tablets. */
export const ValueSet = v.object({
  format: v.literal(1),
  instrument: v.string(),
  name: v.string(),
  citation: v.string(),
  /** In a product, a term's value is multiplied in as many times as it would be added in a sum. */
  combine: v.picklist(["sum", "product"]),
  start: v.number(),
  /** By item, the weight of level 1, level 2 and so on. */
  levels: v.record(v.string(), v.array(v.number())),
  /** Each applies its value as many times as the product of its factors. */
  terms: v.array(v.strictObject({ value: v.number(), times: v.array(Factor) })),
  /** States whose index is published as a figure that replaces the model's. */
  overrides: v.optional(v.record(v.string(), v.number())),
});
export type ValueSet = v.InferOutput<typeof ValueSet>;

/** The unrounded index of the state in which each of `items` is at the level in the same place. */
export function indexOf(set: ValueSet, items: readonly string[], levels: readonly number[]): number {
  const override = set.overrides?.[levels.join("")];
  if (override !== undefined) return override;

  const levelOf = (item: string) => levels[items.indexOf(item)] ?? misfit(set, item);
  let index = set.start;
  const apply = (value: number, times: number) => {
    index = set.combine === "sum" ? index + value * times : index * value ** times;
  };
  for (const item of items) apply(set.levels[item]?.[levelOf(item) - 1] ?? misfit(set, item), 1);
  for (const term of set.terms) {
    apply(
      term.value,
      term.times.reduce((times, factor) => times * sizeOf(factor, levels, levelOf), 1),
    );
  }
  return index;
}

function sizeOf(factor: Factor, levels: readonly number[], levelOf: (item: string) => number): number {
  if ("item" in factor) return Number(factor.at.includes(levelOf(factor.item)));
  if ("anyAt" in factor) return Number(levels.some((level) => factor.anyAt.includes(level)));
  if ("noneAt" in factor) return Number(!levels.some((level) => factor.noneAt.includes(level)));
  if ("stepsOf" in factor) return levelOf(factor.stepsOf) - 1;
  const count = levels.filter((level) => factor.countAt.includes(level)).length;
  return Math.max(0, count - (factor.beyond ?? 0)) ** (factor.squared ? 2 : 1);
}

function misfit({ name, instrument }: ValueSet, item: string): never {
  throw new Fault("value-set-misfit", `The value set ${name} does not fit ${instrument} at item ${item}.`, {
    name,
    instrument,
    item,
  });
}
