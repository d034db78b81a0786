import { expect, test } from "vitest";
import { scorerOf } from "../../test/support/scored.ts";
import { loadInstrument } from "../index.ts";

const cells = await scorerOf("disability-survey");
const [, ...judgements] = (await loadInstrument("disability-survey")).items;

// 18 people with a class and a rating each: half of 36 is 18.
test.each([
  [36, ""],
  [18, ""],
  [17, "exclude"],
  [0, "exclude"],
])("a form with %i answers has no total, and the flags %j", (count, flags) => {
  const answers = Object.fromEntries(judgements.slice(0, count).map(({ id }) => [id, 0]));
  expect(cells({ respondent_group: 1, ...answers })).toEqual({ flags });
});
