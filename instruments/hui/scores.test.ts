import { expect, test } from "vitest";
import { allAt, scorerOf } from "../../test/support/scored.ts";

const cells = await scorerOf("hui");
const healthy = allAt("q", 16, 1);
const ours = "not-the-licensed-algorithm";

test("full health is 1, and every response says whose algorithm it is", () => {
  expect(cells(healthy)).toMatchObject({ hui3_state: "11111111", hui3_utility: "1.000", flags: ours });
});

test("the worst state is below 0", () => {
  const worst = Object.fromEntries(
    [4, 4, 5, 5, 4, 4, 5, 5, 6, 6, 4, 5, 4, 5, 5].map((code, index) => [`q${index + 1}`, code]),
  );
  // 1.371 * (0.61 * 0.61 * 0.68 * 0.58 * 0.56 * 0.46 * 0.42 * 0.55 = 0.008733) - 0.371
  expect(cells(worst)).toMatchObject({ hui3_state: "66566565", hui3_utility: "-0.359" });
});

test("each attribute takes its own place and weight", () => {
  const answers = {
    ...healthy,
    q1: 2,
    q3: 2,
    q4: 2,
    q5: 3,
    q9: 5,
    q10: 6,
    q7: 2,
    q11: 2,
    q8: 4,
    q13: 2,
    q14: 3,
    q15: 4,
  };
  // 1.371 * (0.98 * 0.89 * 0.81 * 0.65 * 0.56 * 0.95 * 0.95 * 0.77 = 0.178706) - 0.371
  expect(cells(answers)).toMatchObject({
    hui3_state: "23456234",
    hui3_utility: "-0.126",
    hui2_selfcare: "2",
    hui2_emotion: "3",
    hui2_pain: "4",
  });
});

// A row for each answer to the first question, and in it the level for each answer to the second.
test.each([
  ["vision", "q1", "q2", ["123-", "223-", "445-", "---6"]],
  ["hearing", "q3", "q4", ["1----", "23---", "45666", "45666", "--666"]],
  ["speech", "q5", "q6", ["1---", "23--", "4455", "--55"]],
  ["cognition", "q11", "q12", ["12256", "34456", "55556", "66666"]],
])(
  "%s has its level for every pair of answers, and none for a contradiction",
  (attribute, first, second, rows) => {
    const column = `hui3_${attribute}`;
    for (const [row, levels] of rows.entries()) {
      for (const [place, level] of [...levels].entries()) {
        const contradicts = {
          [column]: "",
          hui3_state: "",
          hui3_utility: "",
          flags: `${column}:contradictory ${ours}`,
        };
        expect(
          cells({ ...healthy, [first]: row + 1, [second]: place + 1 }),
          `${row + 1}, ${place + 1}`,
        ).toMatchObject(level === "-" ? contradicts : { [column]: level, flags: ours });
      }
    }
  },
);

test("a missing answer takes the state and the utility with it, but q16 is not scored", () => {
  expect(cells({ ...healthy, q2: undefined })).toMatchObject({
    hui3_vision: "",
    hui3_hearing: "1",
    hui3_state: "",
    hui3_utility: "",
    flags: ours,
  });
  expect(cells({ ...healthy, q16: undefined }).hui3_utility).toBe("1.000");
});

test.each([
  [{ q7: 5 }, true],
  [{ q14: 5 }, true],
  [{ q7: 4, q14: 4 }, false],
])("%j alone raises the notice: %j", (answers, raised) => {
  expect(cells(answers).flags.includes("low-mood")).toBe(raised);
});
