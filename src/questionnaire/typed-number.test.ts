import { expect, test } from "vitest";
import { typedCount } from "./typed-number.ts";

test("a count is read only where it has one reading", () => {
  expect(["200", " ２００ ", "1000"].map(typedCount)).toEqual([200, 200, 1000]);
  // Number() reads these as 1, 2, 1000, 16 and 0.
  for (const typed of ["1.000", "２．０００", "1e3", "0x10", ""]) expect(typedCount(typed)).toBeNaN();
});
