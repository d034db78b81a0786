import { expect, test } from "vitest";
import { participant, response, study } from "../../test/support/records.ts";
import { foldLedger } from "../study/ledger/fold.ts";
import { instrumentOf } from "../study/plan/definition.ts";
import { cohortOf, scoresAndChanges } from "./cohort.ts";
import { matters, outcomesOf } from "./outcomes.ts";
import { progressOf } from "./progress.ts";
import { summaryOf } from "./summary.ts";

const vas = outcomesOf(instrumentOf(study, "eq5d-3l")).find(({ column }) => column === "eq_vas");
const marked = (person, visit, eq_vas, more) =>
  response(person, "11111", { visit, answers: { eq_vas }, ...more });

test("a summary has R's quartiles and Student's limits", () => {
  // mean 5; squares 9 + 1 + 0 + 16 = 26; sd = sqrt(26 / 3); t with 3 degrees of freedom = 3.182446
  const margin = (3.182446 * Math.sqrt(26 / 3)) / 2;
  expect(summaryOf([9, 2, 5, 4])).toEqual({
    n: 4,
    mean: 5,
    sd: Math.sqrt(26 / 3),
    limits: [expect.closeTo(5 - margin, 5), expect.closeTo(5 + margin, 5)],
    least: 2,
    lowerQuartile: 3.5,
    median: 4.5,
    upperQuartile: 6,
    greatest: 9,
  });
  expect(summaryOf([7])).toMatchObject({ mean: 7, sd: undefined, limits: undefined });
  expect(summaryOf([])).toBeUndefined();
});

test("change is within a knee, and leaves out unsettled and unscheduled forms", () => {
  const [both, late, twice] = [
    participant("1", { sides: ["right", "left"] }),
    participant("2"),
    participant("3"),
  ];
  const records = [
    ...[both, late, twice],
    ...[marked(both, "before", 40), marked(both, "3m", 70)],
    ...[marked(both, "before", 10, { side: "left" }), marked(both, "3m", 20, { side: "left" })],
    ...[marked(late, "3m", 90), marked(late, "unscheduled-1", 0)],
    ...[marked(twice, "3m", 1), marked(twice, "3m", 2)],
  ];
  const cohort = cohortOf(study, foldLedger(records, study), "eq5d-3l", "all");
  expect(cohort.leftOut).toBe(3);
  expect(scoresAndChanges(cohort, vas, "before")).toMatchObject({
    scores: [
      { visit: "before", n: 2, mean: 25 },
      { visit: "3m", n: 3, mean: 60 },
    ],
    changes: [{ visit: "3m", n: 2, mean: (30 + 10) / 2 }],
  });
});

test("a participant's change is marked from 10 points either way, on a scale of 100 only", () => {
  const person = participant("1");
  const records = [50, 59, 69, 59].map((mark, at) =>
    marked(person, ["before", "3m", "12m", "24m"][at], mark, {
      endedAt: `202${at}-01-01T10:00:00.000+00:00`,
    }),
  );
  const [{ points }] = progressOf(foldLedger([person, ...records], study).participants[0], "right", study);
  expect(points.map(({ change, marked }) => [change, marked])).toEqual([
    [undefined, false],
    [9, false],
    [10, true],
    [-10, true],
  ]);
  expect(matters(12, { ...vas, range: [0, 68] })).toBe(false);
});
