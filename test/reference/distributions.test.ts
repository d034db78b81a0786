import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fQuantile, normalQuantile975, tCdf, tQuantile } from "../../src/analysis/distributions.ts";
import r from "./distributions.json";

/** The error is relative, since a p of 10⁻³⁰⁰ is within any absolute tolerance of 0. */
function expectDigits(actual, expected, digits, label) {
  expect(Math.abs(actual - expected), label).toBeLessThanOrEqual(Math.abs(expected) * 10 ** -digits);
}

describe.each(r.rows)("with $freedom degrees of freedom", ({ freedom, t_cdf, t_quantile, f_quantile }) => {
  const digitsFor = (...freedoms) => (Math.max(...freedoms) > 1e4 ? 9 : 11);

  test("t's probabilities are R's, far into the tail", () => {
    for (const [index, t] of r.t.entries())
      expectDigits(tCdf(t, freedom), t_cdf[index], digitsFor(freedom), `t = ${t}`);
  });

  test("t's quantiles are R's", () => {
    for (const [index, p] of r.t_p.entries())
      expectDigits(tQuantile(p, freedom), t_quantile[index], digitsFor(freedom), `p = ${p}`);
  });

  test("F's quantiles are R's, for each denominator", () => {
    for (const [row, p] of r.f_p.entries())
      for (const [column, denominator] of r.freedoms.entries())
        expectDigits(
          fQuantile(p, freedom, denominator),
          f_quantile[row][column],
          digitsFor(freedom, denominator),
          `p = ${p}, denominator ${denominator}`,
        );
  });
});

test("the normal quantile is R's", () => {
  expectDigits(normalQuantile975, Number(r.normal_975), 15);
});

test("the ends and the middle are exact", () => {
  expect([-Infinity, 0, Infinity].map((t) => tCdf(t, 5))).toEqual([0, 0.5, 1]);
  expect([0, 0.5, 1].map((p) => tQuantile(p, 5))).toEqual([-Infinity, 0, Infinity]);
  expect([0, 1].map((p) => fQuantile(p, 5, 7))).toEqual([0, Infinity]);
});

test("a quantile beyond the range of numbers is 0 or infinite", () => {
  expect([fQuantile(0.975, 1e-30, 5), fQuantile(0.975, 5, 1e-30)]).toEqual([0, Infinity]);
  expect(tQuantile(0.025, 1e-30)).toBe(-Infinity);
});

test.each([NaN, -1, 0, 1e15, Infinity])("%d degrees of freedom give NaN", (bad) => {
  const results = [tCdf(2, bad), tQuantile(0.975, bad), fQuantile(0.975, bad, 5), fQuantile(0.975, 5, bad)];
  expect(results).toEqual([NaN, NaN, NaN, NaN]);
});

test.each([NaN, -0.1, 1.1, Infinity])("a probability of %d gives NaN", (bad) => {
  expect([tQuantile(bad, 5), fQuantile(bad, 5, 7)]).toEqual([NaN, NaN]);
});

test("a t of NaN gives NaN", () => {
  expect(tCdf(NaN, 5)).toBeNaN();
});

test("between the grid's points, a quantile leads back to its probability", () => {
  const p = fc.double({ min: 1e-6, max: 0.999, noNaN: true });
  const freedom = fc.integer({ min: -1000, max: 6000 }).map((power) => 10 ** (power / 1000));
  fc.assert(
    fc.property(p, freedom, (p, freedom) => expectDigits(tCdf(tQuantile(p, freedom), freedom), p, 9)),
    { numRuns: 1000 },
  );
});
