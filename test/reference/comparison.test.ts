import { expect, test } from "vitest";
import { adjustedDifference, differenceInMeans, differenceInShares } from "../../src/analysis/comparison.ts";
import { near } from "../support/measured.ts";
import r from "./comparison.json";

const computed = (figures, digits = 9) => ({ kind: "computed", value: near(figures, digits) });
const refused = (reason) => ({ kind: "not-computable", reason });
const after = (arm) => arm.map((each) => each.after);
const arm = (...pairs) => pairs.map(([before, after]) => ({ before, after }));

test.each(r.trials)("Welch's t is R's t.test, with $a.length against $b.length", ({ a, b, welch }) => {
  expect(differenceInMeans(after(a), after(b))).toEqual(computed(welch));
});

test.each(r.trials)(
  "the adjusted difference is R's lm, with $a.length against $b.length",
  ({ a, b, ancova }) => {
    expect(adjustedDifference(a, b)).toEqual(computed(ancova));
  },
);

test.each(r.shares)(
  "$a.count of $a.n against $b.count of $b.n joins R's Wilson limits",
  ({ a, b, newcombe }) => {
    expect(differenceInShares(a, b)).toEqual(computed(newcombe));
  },
);

test("the limits are Newcombe's own for 9 of 10 against 3 of 10", () => {
  // Statistics in Medicine 1998, method 10, as the tests of the R package propint quote it.
  expect(differenceInShares({ count: 9, n: 10 }, { count: 3, n: 10 })).toEqual(
    computed({ estimate: 0.6, low: 0.1705, high: 0.809 }, 4),
  );
});

test("too few values give no estimate", () => {
  expect(differenceInMeans([1], [1, 2, 3])).toEqual(refused("too-few-rows"));
  expect(adjustedDifference(arm([1, 2], [2, 5]), arm([3, 3]))).toEqual(refused("too-few-rows"));
  expect(adjustedDifference(r.trials[0].a, [])).toEqual(refused("too-few-rows"));
  expect(differenceInShares({ count: 0, n: 0 }, { count: 1, n: 2 })).toEqual(refused("too-few-rows"));
});

test("rounding error is not taken for variance", () => {
  expect(differenceInMeans([0.1 + 0.2, 0.3], [7, 7])).toEqual(refused("no-variance"));
  expect(adjustedDifference(arm([1, 0.1], [2, 0.2], [7, 0.7]), arm([1, 1.1], [3, 1.3]))).toEqual(
    refused("no-variance"),
  );
});

test("a baseline that only tells the arms apart cannot be adjusted for", () => {
  expect(adjustedDifference(arm([1, 2], [1, 5]), arm([3, 3], [3, 9]))).toEqual(refused("singular-matrix"));
});
