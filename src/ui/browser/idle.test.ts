import { expect, test } from "vitest";
import { startStopwatch } from "./idle.ts";

test.each([
  ["both clocks run", [[60, 60]], 60],
  ["the tablet sleeps, which stops the steady clock", [[600, 1]], 600],
  ["the wall clock is stopped", [[0, 600]], 600],
  ["the wall clock is set back", [[-600, 1]], 600],
  // 200 passed, and then the step back of 200 counts as well.
  [
    "the wall clock is set back to where it began",
    [
      [200, 200],
      [0, 201],
    ],
    400,
  ],
])("time passes when %s", (_, readings, expected) => {
  let [wall, steady] = [0, 0];
  const elapsed = startStopwatch(
    () => wall,
    () => steady,
  );
  for ([wall, steady] of readings) elapsed();
  expect(elapsed()).toBe(expected);
});
