import * as v from "valibot";

// A formula is data. It has no loops and no calls, and src/scoring/evaluate.ts gives it its meaning.

/** A text names an item, an earlier score or one of the rule's own `where` values. */
export type Formula =
  | number
  | string
  | { sum: Formula[] }
  | { product: Formula[] }
  | { least: Formula[] }
  | { greatest: Formula[] }
  | { divide: Formula; by: Formula }
  | { roundDown: Formula }
  | { absolute: Formula }
  | { answered: string[] }
  | { lookUp: Formula; in: Record<string, number> }
  | { cases: { when: Condition; give: Formula }[]; otherwise?: Formula }
  | { firstOf: Formula[] }
  | { value: Formula; substitute: Formula };

/** It holds, fails, or is open because an answer that would decide it is missing. */
export type Condition =
  | { of: Formula; is: number[] }
  | { of: Formula; from?: number; to?: number }
  | { all: Condition[] }
  | { any: Condition[] }
  | { not: Condition }
  | { certain: Condition }
  | { missing: Formula };

const some = <S extends v.GenericSchema>(schema: S) => v.pipe(v.array(schema), v.minLength(1));

/** Picks the shape by its key, so that a fault is named at its own place and not as "fits no shape". */
function oneOf<T>(shapes: () => Record<string, v.GenericSchema<T>>, plain: v.GenericSchema<T>[]) {
  let made: { byKey: [string, v.GenericSchema<T>][]; any: v.GenericSchema<T> } | undefined;
  return v.lazy((input): v.GenericSchema<T> => {
    if (!made) {
      const byKey = Object.entries(shapes());
      const expected = `Expected an object with one of ${byKey.map(([key]) => key).join(", ")}`;
      made = { byKey, any: v.union([...plain, ...byKey.map(([, shape]) => shape)], expected) };
    }
    const isObject = typeof input === "object" && input !== null;
    return made.byKey.find(([key]) => isObject && key in input)?.[1] ?? made.any;
  });
}

export const Formula: v.GenericSchema<Formula> = oneOf<Formula>(
  () => ({
    sum: v.strictObject({ sum: some(Formula) }),
    product: v.strictObject({ product: some(Formula) }),
    least: v.strictObject({ least: some(Formula) }),
    greatest: v.strictObject({ greatest: some(Formula) }),
    divide: v.strictObject({ divide: Formula, by: Formula }),
    roundDown: v.strictObject({ roundDown: Formula }),
    absolute: v.strictObject({ absolute: Formula }),
    answered: v.strictObject({ answered: some(v.string()) }),
    lookUp: v.strictObject({ lookUp: Formula, in: v.record(v.string(), v.number()) }),
    cases: v.strictObject({
      cases: some(v.strictObject({ when: Condition, give: Formula })),
      otherwise: v.optional(Formula),
    }),
    firstOf: v.strictObject({ firstOf: some(Formula) }),
    substitute: v.strictObject({ value: Formula, substitute: Formula }),
  }),
  [v.number(), v.string()],
);

export const Condition: v.GenericSchema<Condition> = oneOf<Condition>(
  () => ({
    is: v.strictObject({ of: Formula, is: some(v.number()) }),
    from: v.strictObject({ of: Formula, from: v.number(), to: v.optional(v.number()) }),
    to: v.strictObject({ of: Formula, to: v.number() }),
    all: v.strictObject({ all: some(Condition) }),
    any: v.strictObject({ any: some(Condition) }),
    not: v.strictObject({ not: Condition }),
    certain: v.strictObject({ certain: Condition }),
    missing: v.strictObject({ missing: Formula }),
  }),
  [],
);
