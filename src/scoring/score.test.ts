import { expect, test } from "vitest";
import { parse } from "../base/fault.ts";
import { Instrument } from "../questionnaire/instrument.ts";
import { score } from "./score.ts";
import type { ValueSet } from "./value-set.ts";

const items = ["a", "b"];

function scoredBy(rule: object): Instrument {
  const definition = {
    format: 1,
    id: "own",
    version: 1,
    perSide: false,
    items: items.map((id) => ({ id, section: "all", type: "choice", codes: [1, 2, 3] })),
    scores: [{ column: "total", items, ...rule }],
  };
  return parse(Instrument, definition, "The definition");
}

const sum = scoredBy({ type: "sum" });
const index = scoredBy({ type: "value-set-index" });
const valueSet: ValueSet = {
  format: 1,
  instrument: "own",
  name: "Short",
  citation: "None",
  combine: "sum",
  start: 1,
  levels: { a: [0, -0.1, -0.2], b: [0, -0.1] },
  terms: [],
};

test("a rule that names no least number of answers needs them all", () => {
  expect(score(sum, { a: 1, b: 3 }).total).toEqual({ kind: "scored", value: 4, answered: 2 });
  expect(score(sum, { a: 1 }).total).toEqual({ kind: "too-few-answers", answered: 1, needed: 2 });
});

test("a scale need not start at zero", () => {
  // The sum 5 is three quarters of the way from 2 to 6.
  const rescaled = scoredBy({ type: "sum", rescale: { from: [2, 6], to: [0, 100] } });
  expect(score(rescaled, { a: 2, b: 3 }).total).toMatchObject({ value: 75 });
});

test("a misspelt key in a rule is refused, with its place", () => {
  expect(() => scoredBy({ type: "sum", neded: 1 })).toThrow("scores.0.neded");
});

test.each([
  ["unknown-code", () => score(sum, { a: 4 })],
  ["unknown-item", () => score(sum, { A: 1 })],
  ["unknown-rule", () => score(sum, {}, { rule: "2003" })],
  ["value-set-needed", () => score(index, {})],
  ["wrong-value-set", () => score(index, {}, { valueSet: { ...valueSet, instrument: "other" } })],
  ["value-set-misfit", () => score(index, { a: 1, b: 3 }, { valueSet })],
  ["malformed", () => score(scoredBy({ type: "table", bySum: { 2: 0 } }), { a: 1, b: 2 })],
])("the fault %s is thrown in place of a score", (code, run) => {
  expect(run).toThrow(expect.objectContaining({ name: "Fault", code }));
});
