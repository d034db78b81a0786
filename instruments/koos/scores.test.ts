import { describe, expect, test } from "vitest";
import type { Answers } from "../../src/questionnaire/answers.ts";
import { flagsCell, scoreCell } from "../../src/scoring/cells.ts";
import { rulesOf, score } from "../../src/scoring/score.ts";
import { loadInstrument } from "../index.ts";

const koos = await loadInstrument("koos");

const numbered = (letters: string, codes: number[]): Answers =>
  Object.fromEntries(codes.map((code, index) => [`${letters}${index + 1}`, code]));
const ids = (letters: string, count: number) => Object.keys(numbered(letters, Array(count).fill(0)));
const all = (code: number): Answers => Object.fromEntries(koos.items.map((item) => [item.id, code]));
const cells = (answers: Answers, rule?: string) =>
  Object.fromEntries(
    Object.entries(score(koos, answers, { rule })).map(([column, result]) => [column, scoreCell(result)]),
  );

const form = {
  ...numbered("S", [1, 2, 0, 3, 1, 2, 4]),
  ...numbered("P", [4, 2, 1, 4, 0, 2, 1, 3, 2]),
  ...numbered("A", [2, 3, 1, 0, 4, 1, 2, 3, 0, 2, 1, 1, 2, 0, 3, 4, 1]),
  ...numbered("SP", [3, 4, 4, 2, 1]),
  ...numbered("Q", [4, 3, 3, 1]),
};
const without = (...skipped: string[]): Answers =>
  Object.fromEntries(Object.entries(form).filter(([id]) => !skipped.includes(id)));

test("a complete form gives every column, in order, with no flag", () => {
  expect(Object.entries(cells(form))).toEqual([
    ["koos_symptoms", "53.571"], // 100 - 25 * 13 / 7
    ["koos_pain", "47.222"], // 100 - 25 * 19 / 9
    ["koos_adl", "55.882"], // 100 - 25 * 30 / 17
    ["koos_sport", "30"], // 100 - 25 * 14 / 5
    ["koos_qol", "31.25"], // 100 - 25 * 11 / 4
    ["womac_pain", "8"], // 0 + 2 + 1 + 3 + 2
    ["womac_stiffness", "6"], // 2 + 4
    ["womac_function", "30"], // A1 to A17
    ["womac_pain_100", "60"], // 100 - 100 * 8 / 20
    ["womac_stiffness_100", "25"], // 100 - 100 * 6 / 8
    ["womac_function_100", "55.882"], // 100 - 100 * 30 / 68
    ["koos4", "40.511"], // (47.22222 + 53.57143 + 31.25 + 30) / 4
    // (47.222222 + 53.571429 + 31.25 + 55.882353) / 4 = 46.981501; rounded subscales would give 46.981
    ["koos4_adl", "46.982"],
    ["koos_jr", "52.465"], // 2 + 2 + 1 + 2 + 2 + 1 + 4 = 14 in the table
    ["koos_ps", "61.4"], // 1 + 4 + 0 + 2 + 3 + 2 + 1 = 13 in the table
    ["koos12", "47.917"], // sums 9, 5 and 11 of four items each: (43.75 + 68.75 + 31.25) / 3
  ]);
  expect(flagsCell(score(koos, form))).toBe("");
});

test("the best and the worst form reach the ends of every scale", () => {
  const worstRaw: Record<string, string> = { womac_pain: "20", womac_stiffness: "8", womac_function: "68" };
  for (const { column } of koos.scores) {
    expect([cells(all(0))[column], cells(all(4))[column]], column).toEqual(
      column in worstRaw ? ["0", worstRaw[column]] : ["100", "0"],
    );
  }
});

test("an empty form has no score", () => {
  expect(Object.values(cells({}))).toEqual(Array(16).fill(""));
});

test.each([
  ["womac_pain", "P5 P6 P7 P8 P9"],
  ["womac_pain_100", "P5 P6 P7 P8 P9"],
  ["womac_stiffness", "S6 S7"],
  ["womac_stiffness_100", "S6 S7"],
  ["koos_jr", "S6 P2 P3 P6 P9 A3 A5"],
  ["koos_ps", "A3 A5 A9 A10 SP1 SP4 SP5"],
  ["koos12", "P1 P5 P6 P8 A3 A4 A7 SP4 Q1 Q2 Q3 Q4"],
])("%s moves with %s and no other item", (column, expected) => {
  const moving = koos.items.filter(
    ({ id }) => cells({ ...all(0), [id]: 4 })[column] !== cells(all(0))[column],
  );
  expect(moving.map((item) => item.id).join(" ")).toBe(expected);
});

describe("missing answers", () => {
  test("the 2012 rule is the default", () => {
    expect(rulesOf(koos)).toEqual(["2012", "2003"]);
    // mean = (1 + 2 + 2 + 3 + 0) / 5 = 1.6; 100 - 25 * 1.6 = 60
    expect(cells(numbered("P", [1, 2, 2, 3, 0])).koos_pain).toBe("60");
  });

  test.each([
    ["2012", "koos_symptoms", "S", 4, "62.5"], // 100 - 25 * 6 / 4
    ["2012", "koos_pain", "P", 5, "45"], // 100 - 25 * 11 / 5
    ["2012", "koos_adl", "A", 9, "55.556"], // 100 - 25 * 16 / 9
    ["2012", "koos_sport", "SP", 3, "8.333"], // 100 - 25 * 11 / 3
    ["2012", "koos_qol", "Q", 2, "12.5"], // 100 - 25 * 7 / 2
    ["2003", "koos_symptoms", "S", 5, "65"], // 100 - 25 * 7 / 5
    ["2003", "koos_pain", "P", 7, "50"], // 100 - 25 * 14 / 7
    ["2003", "koos_adl", "A", 15, "58.333"], // 100 - 25 * 25 / 15
    ["2003", "koos_sport", "SP", 3, "8.333"],
    ["2003", "koos_qol", "Q", 2, "12.5"],
  ])("under the %s rule, %s needs of its %s items %i", (rule, column, letters, needed, expected) => {
    const first = (count: number) => without(...ids(letters, 17).slice(count));
    expect(cells(first(needed), rule)[column]).toBe(expected);
    expect(score(koos, first(needed), { rule })[column]).toMatchObject({ flag: "prorated" });
    expect(score(koos, first(needed - 1), { rule })[column]).toEqual({
      kind: "too-few-answers",
      answered: needed - 1,
      needed,
    });
  });

  test.each([
    ["womac_pain", ["P5"], "P6", "10", "50"], // 8 * 5 / 4 = 10, of 20
    ["womac_stiffness", ["S7"], "S6", "4", "50"], // 2 * 2 / 1 = 4, of 8
    ["womac_function", ["A1", "A2", "A3"], "A4", "29.143", "57.143"], // 24 * 17 / 14, of 68
  ])("%s substitutes for %j, but not for %s too", (column, skipped, oneMore, raw, outOf100) => {
    for (const rule of rulesOf(koos)) {
      const both = (answers: Answers) => [column, `${column}_100`].map((name) => cells(answers, rule)[name]);
      expect(both(without(...skipped))).toEqual([raw, outOf100]);
      expect(both(without(...skipped, oneMore))).toEqual(["", ""]);
    }
  });

  test("each KOOS4 needs its own four subscales", () => {
    expect(cells(without(...ids("SP", 3)))).toMatchObject({ koos4: "", koos4_adl: "46.982" });
    expect(cells(without(...ids("A", 9)))).toMatchObject({ koos4: "40.511", koos4_adl: "" });
  });

  test("KOOS4 follows the rule of its subscales", () => {
    // pain = 100 - 25 * 12 / 6 = 50; (50 + 53.57143 + 31.25 + 30) / 4
    expect(cells(without("P1", "P2", "P3")).koos4).toBe("41.205");
    expect(score(koos, without("P1", "P2", "P3"), { rule: "2003" }).koos4).toEqual({
      kind: "too-few-scores",
      scored: 3,
      needed: 4,
    });
  });

  test("the short forms need all seven items", () => {
    expect(cells(without("S6"))).toMatchObject({ koos_jr: "", koos_ps: "61.4" });
    expect(cells(without("SP5"))).toMatchObject({ koos_jr: "52.465", koos_ps: "" });
  });

  test("KOOS-12 needs two answers in each of its three scales", () => {
    const least = ["P1", "P5", "A3", "A4", "Q1", "Q2"];
    // means 2.5, 2 and 2: (37.5 + 50 + 50) / 3
    expect(cells(without(...least)).koos12).toBe("45.833");
    for (const id of ["P6", "A7", "Q3"]) expect(cells(without(...least, id)).koos12).toBe("");
  });

  test("flags name every score that a skipped item touches", () => {
    expect(flagsCell(score(koos, without("P5")))).toBe(
      "koos_pain:prorated womac_pain:substituted womac_pain_100:substituted " +
        "koos4:prorated koos4_adl:prorated koos12:prorated",
    );
  });
});
