import { expect, test } from "vitest";
import { readForm } from "../../src/questionnaire/form-state.ts";
import { scorerOf } from "../../test/support/scored.ts";
import { loadInstrument } from "../index.ts";

const { items } = await loadInstrument("knee-alignment");
const read = (entered, confirmed = {}) => readForm(items, { entered, confirmed }, "2025-03-10");
const cells = await scorerOf("knee-alignment");
const computed = (entered) => cells(read(entered).answers);

test("chi1 is 91.25 + 89.5 = 180.75", () => {
  expect(computed({ alpha1: "91.25", beta1: "89,5" })).toEqual({ chi1: "180.75", flags: "" });
});

test.each([
  ["176.9", "86.8", true],
  ["177", "86.9", false],
  ["183", "92.9", false],
  ["183.1", "93", true],
])("%s°, which on CT is 90.1 + %s, is an outlier: %s", (angle, beta1, isOutlier) => {
  expect(computed({ chi0: angle }).flags).toBe(isOutlier ? "chi0-outlier" : "");
  expect(computed({ chi2: angle }).flags).toBe(isOutlier ? "chi2-outlier" : "");
  expect(computed({ alpha1: "90.1", beta1 })).toEqual({
    chi1: angle,
    flags: isOutlier ? "chi1-outlier" : "",
  });
});

test("a missing angle gives no chi1 and raises no flag", () => {
  expect(computed({ alpha1: "99" })).toEqual({ chi1: "", flags: "" });
});

test("either visit can be submitted without the other's angles", () => {
  expect([...read({ chi0: "188" }).problems]).toEqual([]);
  expect([...read({ chi2: "180", sigma: "87", lambda: "-2.5" }).problems]).toEqual([]);
});

test("a deviation typed in place of the angle is refused", () => {
  expect(read({ chi0: "8" }).problems.get("chi0")?.code).toBe("impossible");
});

test("20° of varus has to be confirmed after surgery, but not before", () => {
  const { answers, problems } = read({ chi0: "200", chi2: "200" });
  expect(answers).toEqual({ chi0: 200 });
  expect(problems.get("chi2")?.code).toBe("implausible");
  expect(read({ chi2: "200" }, { chi2: 200 }).answers).toEqual({ chi2: 200 });
});
