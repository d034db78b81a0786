import { expect, test } from "vitest";
import { evaluate, holds, known } from "./evaluate.ts";

const lookUp = (name) => (name === "absent" ? "missing" : known({ two: 2, seven: 7 }[name]));
const [yes, no, open] = [
  { of: "two", is: [2] },
  { of: "two", from: 3 },
  { of: "absent", to: 9 },
];

test.each([
  [{ sum: ["two", "seven", 1] }, known(10)],
  [{ product: ["two", "seven"] }, known(14)],
  [{ least: ["seven", { absolute: -3 }] }, known(3)],
  [{ greatest: ["two", 0] }, known(2)],
  [{ roundDown: { divide: "seven", by: "two" } }, known(3)],
  // In binary 0.3 / 0.1 is 2.9999999999999996.
  [{ roundDown: { divide: 0.3, by: 0.1 } }, known(3)],
  [{ divide: 1, by: 0 }, "undefined"],
  [{ sum: ["two", "absent"] }, "missing"],
  [{ lookUp: "two", in: { 2: 0.5 } }, known(0.5)],
  [{ lookUp: "seven", in: { 2: 0.5 } }, "undefined"],
  [{ answered: ["two", "absent", "seven"] }, known(2)],
  [{ firstOf: ["absent", "seven", "two"] }, known(7)],
  [{ sum: [1, { value: "absent", substitute: 5 }] }, known(6, true)],
  [{ value: "two", substitute: 5 }, known(2)],
  [
    {
      cases: [
        { when: no, give: 1 },
        { when: yes, give: 2 },
        { when: open, give: 3 },
      ],
    },
    known(2),
  ],
  [
    {
      cases: [
        { when: open, give: 1 },
        { when: yes, give: 2 },
      ],
    },
    "missing",
  ],
  [{ cases: [{ when: no, give: 1 }] }, "undefined"],
  [{ cases: [{ when: { certain: open }, give: 1 }], otherwise: 0 }, known(0)],
])("%j gives %j", (formula, value) => {
  expect(evaluate(formula, lookUp)).toEqual(value);
});

test.each([
  [{ any: [open, yes] }, true],
  [{ any: [open, no] }, undefined],
  [{ all: [open, no] }, false],
  [{ all: [open, yes] }, undefined],
  [{ not: open }, undefined],
  [{ not: no }, true],
  [{ missing: "absent" }, true],
  [{ of: { sum: [0.1, 0.2] }, from: 0.3, to: 0.3 }, true],
])("%j holds: %j", (condition, verdict) => {
  expect(holds(condition, lookUp)).toBe(verdict);
});
