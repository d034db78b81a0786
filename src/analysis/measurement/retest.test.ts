import { expect, test } from "vitest";
import { iccForAgreement } from "./retest.ts";

test("an ICC on almost no degrees of freedom has an upper limit and no lower one", () => {
  // The pairs are 3 and 1, 2 and 4, 4 and 0, 4 and 0. The figures are those that version 0.1.0 gave.
  const pairs = { first: [3, 2, 4, 4], means: [2, 3, 2, 2], differences: [-2, 2, -4, -4] };
  expect(iccForAgreement(pairs).value).toEqual({
    value: expect.closeTo(-0.538461538462, 11),
    low: { kind: "not-computable", reason: "too-few-rows" },
    high: { kind: "computed", value: expect.closeTo(0.373631943324, 11) },
  });
});
