import { expect, test } from "vitest";
import { allAt, scorerOf } from "../../test/support/scored.ts";

const cells = await scorerOf("dssw");

test.each([
  [allAt("w", 15, 0), "0"],
  [allAt("w", 15, 1), "15"],
  [{ ...allAt("w", 15, 0), w1: 1, w8: 1, w15: 1 }, "3"],
  [allAt("w", 14, 1), ""],
])("the count of yes answers needs all 15 (%#)", (answers, dssw_count) => {
  expect(cells(answers)).toEqual({ dssw_count, flags: "" });
});
