import fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import { parseJson } from "./fault.ts";
import { excessIn } from "./json-shape.ts";
import { limits } from "./limits.ts";

const read = (text) => () => parseJson(v.unknown(), text, "It");
const nested = (depth, inside) => "[".repeat(depth) + inside + "]".repeat(depth);
const depthOf = (value) =>
  typeof value === "object" && value !== null ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0;

test("nesting is taken up to the limit and no further, whatever the strings hold", () => {
  const awkward = fc.string({ unit: fc.constantFrom(...'"\\[]{},a') });
  const values = fc.oneof(fc.jsonValue(), fc.dictionary(awkward, fc.array(awkward)));
  fc.assert(
    fc.property(values, (value) => {
      const room = limits.jsonDepth - depthOf(value);
      expect(read(nested(room, JSON.stringify(value)))).not.toThrow();
      expect(read(nested(room + 1, JSON.stringify(value)))).toThrow("It is nested more than 64 deep.");
    }),
  );
});

test("values are taken up to the limit and no further", () => {
  const zeros = (count) => `[${"0,".repeat(count - 1)}0]`;
  expect(read(zeros(limits.jsonValues))).not.toThrow();
  expect(read(zeros(limits.jsonValues + 1))).toThrow("It holds more than 1000000 values.");
});

test("commas in a string are no values", () => {
  expect([excessIn('["\\",,,"]', 1), excessIn('["\\\\",""]', 1)]).toEqual([undefined, "values"]);
});

test("a refusal does not repeat a huge input", () => {
  expect(() => parseJson(v.number(), `"${"x".repeat(100_000)}"`, "It")).toThrow(
    /^It is not valid: .{301}\.$/,
  );
});
