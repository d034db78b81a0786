import { describe, expect, test } from "vitest";
import { scorerOf } from "../../test/support/scored.ts";

const cells = await scorerOf("kss");
const none = undefined;
const pain = (pain_walking, pain_stairs, pain_rest) => ({ pain_walking, pain_stairs, pain_rest });
const best = {
  ...pain(1, 1, 1),
  walking: 1,
  stairs: 1,
  support: 1,
  rom: 125,
  extension_lag: 0,
  flexion_contracture: 0,
  ml_stability: 1,
  ap_stability: 1,
  tibiofemoral: 7,
};
const knee = (changes) => Number(cells({ ...best, ...changes }).kss_knee);

test("the best knee is 50 + 25 + 15 + 10, and the best function 50 + 50", () => {
  expect(cells(best)).toEqual({ kss_knee: "100", kss_function: "100", flags: "" });
});

test("neither score goes below 0", () => {
  const worst = {
    ...pain(4, 4, 4),
    walking: 6,
    stairs: 5,
    support: 5,
    rom: 0,
    extension_lag: 30,
    flexion_contracture: 30,
    ml_stability: 3,
    ap_stability: 3,
    tibiofemoral: -9,
  };
  expect(cells(worst)).toEqual({ kss_knee: "0", kss_function: "0", flags: "" });
});

test("a whole form", () => {
  const form = {
    ...pain(2, 2, 1),
    walking: 3,
    stairs: 4,
    support: 2,
    rom: 104,
    extension_lag: 5,
    flexion_contracture: 12,
    ml_stability: 2,
    ap_stability: 2,
    tibiofemoral: 3,
  };
  // 30 + 20 + 10 + 5 - 5 - 5 - 6, and 30 + 15 - 5
  expect(cells(form)).toEqual({ kss_knee: "49", kss_function: "40", flags: "" });
});

test.each([
  [[4, 1, 1], 0],
  [[1, 4, 1], 0],
  [[1, 1, 4], 0],
  [[3, 3, 3], 10],
  [[3, 2, 2], 20],
  [[1, 3, 1], 20],
  [[2, 2, 2], 30],
  [[1, 2, 2], 40],
  [[2, 1, 1], 45],
  [[1, 1, 2], 45],
])("pain on walking, on stairs and at rest of %j gives %i points", (codes, points) => {
  expect(knee(pain(...codes))).toBe(50 + points);
});

test.each([
  ["rom", { 4: 25, 5: 24, 124: 1, 125: 0, 140: 0 }],
  ["extension_lag", { 1: 5, 9: 5, 10: 10, 20: 10, 21: 15 }],
  ["flexion_contracture", { 4: 0, 5: 2, 10: 2, 11: 5, 15: 5, 16: 10, 20: 10, 21: 15 }],
  ["ml_stability", { 2: 5, 3: 10 }],
  ["ap_stability", { 2: 5, 3: 10 }],
  ["tibiofemoral", { "-1": 20, 0: 15, 4: 3, 5: 0, 10: 0, 11: 3, 15: 15, 16: 20 }],
  ["axis_deviation", { "-8": 20, "-7": 15, "-3": 3, "-2": 0, 0: 0, 2: 0, 3: 3, 7: 15, 8: 20 }],
])("%s loses these points at the edges of its bands: %j", (item, losses) => {
  const without = item === "axis_deviation" ? { tibiofemoral: none } : {};
  const lost = Object.keys(losses).map((value) => [value, 100 - knee({ ...without, [item]: Number(value) })]);
  expect(Object.fromEntries(lost)).toEqual(losses);
});

test("the anatomical angle counts when both are given", () => {
  expect(knee({ tibiofemoral: 4, axis_deviation: 20 })).toBe(97);
});

test.each([
  ["walking", [100, 90, 80, 70, 60, 50]],
  ["stairs", [100, 90, 80, 65, 50]],
  ["support", [100, 95, 90, 80, 80]],
])("each answer to %s gives the function %j", (item, scores) => {
  expect(scores.map((_, index) => Number(cells({ ...best, [item]: index + 1 }).kss_function))).toEqual(
    scores,
  );
});

describe("with answers missing", () => {
  test.each([
    [pain(1, none, 1), "75"], // the lower of 25 and 50
    [pain(3, none, 1), "70"], // the lower of 25 and 20
    [pain(none, none, 4), "50"],
    [{ rom: none }, "87.5"],
    [{ ml_stability: none }, "92.5"],
    [{ rom: none, ap_stability: none }, "82.5"],
    [{ extension_lag: none }, "100"],
    [{ flexion_contracture: none }, "100"],
    [{ tibiofemoral: none }, "100"],
  ])("the knee makes up for them, and says so (%#)", (changes, kss_knee) => {
    expect(cells({ ...best, ...changes })).toEqual({
      kss_knee,
      kss_function: "100",
      flags: "kss_knee:substituted",
    });
  });

  test.each([
    ["walking", "75"],
    ["stairs", "75"],
    ["support", "100"],
  ])("the function makes up for %s, and says so", (item, kss_function) => {
    expect(cells({ ...best, [item]: none })).toEqual({
      kss_knee: "100",
      kss_function,
      flags: "kss_function:substituted",
    });
  });

  test.each([
    [pain(none, none, none), "kss_knee"],
    [{ rom: none, ml_stability: none, ap_stability: none }, "kss_knee"],
    [{ walking: none, stairs: none }, "kss_function"],
  ])("too many leave no score (%#)", (changes, column) => {
    expect(cells({ ...best, ...changes })).toEqual({
      kss_knee: "100",
      kss_function: "100",
      [column]: "",
      flags: "",
    });
  });
});
