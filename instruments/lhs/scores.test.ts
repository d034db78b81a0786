import { expect, test } from "vitest";
import { combinationsOf, scorerOf } from "../../test/support/scored.ts";

const cells = await scorerOf("lhs");
// In thousandths, so that the sums here are exact.
const weights = {
  mobility: [71, 38, 0, -36, -72, -108],
  independence: [102, 11, -21, -53, -57, -61],
  occupation: [99, -4, -14, -24, -35, -61],
  social: [63, 35, 7, -22, -29, -41],
  orientation: [109, -8, -38, -51, -63, -75],
  economic: [100, 67, 33, -23, -67, -111],
};
const items = Object.keys(weights);
const state = (digits) => Object.fromEntries(items.map((item, index) => [item, Number(digits[index])]));

test.each([
  ["111111", "1.000"], // 0.456 + 0.071 + 0.102 + 0.099 + 0.063 + 0.109 + 0.100
  ["234512", "0.596"], // 0.456 + 0.038 - 0.021 - 0.024 - 0.029 + 0.109 + 0.067
  ["656666", "0.003"], // 0.456 - 0.108 - 0.057 - 0.061 - 0.041 - 0.075 - 0.111
  ["666666", "0.000"], // the same with -0.061 is -0.001, and is held at 0
])("%s scores %s", (digits, lhs_score) => {
  expect(cells(state(digits))).toEqual({ lhs_score, flags: "" });
});

test.each(items)("there is no score without %s", (item) => {
  expect(cells({ ...state("222222"), [item]: undefined })).toEqual({ lhs_score: "", flags: "" });
});

test("all 46,656 states score 0.456 plus their weights", () => {
  const states = combinationsOf(Object.fromEntries(items.map((item) => [item, [1, 2, 3, 4, 5, 6]])));
  const wrong = states.filter((answers) => {
    const thousandths = items.reduce((sum, item) => sum + weights[item][answers[item] - 1], 456);
    return cells(answers).lhs_score !== (Math.max(0, thousandths) / 1000).toFixed(3);
  });
  expect([states.length, wrong]).toEqual([46_656, []]);
});
