import { expect, test } from "vitest";
import { ItemMeans } from "../../src/scoring/item-means.ts";
import { allAt, scorerOf } from "../../test/support/scored.ts";
import { loadInstrument } from "../index.ts";

const cells = await scorerOf("lem");
const fours = allAt("L", 29, 4);
const none = undefined;

test.each([
  ["the best form", allAt("L", 29, 5), "100", ""],
  ["the worst form", allAt("L", 29, 1), "0", ""],
  // sum = 28 * 4 + 1 = 113; 100 * (113 - 29) / 116
  ["one impossible task", { ...fours, L1: 1 }, "72.414", ""],
  // sum = 25 * 4 + 1 = 101; 100 * (101 - 26) / 104
  ["the three items that may not apply", { ...fours, L1: 1, L4: 8, L20: 8, L24: 8 }, "72.115", ""],
  [
    "three missing, one of them as an 8",
    { ...fours, L1: 1, L2: 8, L3: none, L4: none },
    "72.115",
    "lem_score:prorated",
  ],
  // sum = 22 * 4 + 1 = 89; 100 * (89 - 23) / 92
  [
    "three removed and three missing",
    { ...fours, L1: 1, L4: 8, L20: 8, L24: 8, L2: 8, L3: 8, L5: 8 },
    "71.739",
    "lem_score:prorated",
  ],
  ["four missing", { ...fours, L2: 8, L3: 8, L5: none, L6: none }, "", ""],
  [
    "four missing, of which three are blanks where an 8 would remove",
    { ...fours, L2: 8, L4: none, L20: none, L24: none },
    "",
    "",
  ],
])("%s", (_, answers, lem_score, flags) => {
  expect(cells(answers)).toEqual({ lem_score, flags });
});

async function cohortOf(...forms) {
  const cohort = new ItemMeans(await loadInstrument("lem"));
  for (const form of forms) cohort.add(form);
  return { cohort };
}

test("with a cohort, a missing item takes its mean there, and a removed one stays out", async () => {
  const options = await cohortOf({ L1: 1, L4: 1 }, { L1: 2, L4: 1 }, { L1: 8 });
  // L1 = (1 + 2) / 2; sum = 27 * 4 + 1.5 = 109.5; 100 * (109.5 - 28) / 112
  expect(cells({ ...fours, L1: 8, L4: 8 }, options)).toEqual({
    lem_score: "72.768",
    flags: "lem_score:substituted",
  });
});

test("a cohort makes up for no more than three, and not for an item that nobody answered", async () => {
  expect(cells({ ...fours, L1: 8, L2: 8, L3: 8, L5: 8 }, await cohortOf(fours)).lem_score).toBe("");
  expect(cells({ ...fours, L1: 8 }, await cohortOf({ L1: 8 }))).toEqual({
    lem_score: "75",
    flags: "lem_score:prorated",
  });
});
