import { expect, test } from "vitest";
import { loadInstrument } from "../../../instruments/index.ts";
import { now, state, study } from "../../../test/support/records.ts";
import { fromKeys, responseFrom } from "./paper.ts";

async function keyed(id, typed) {
  const instrument = await loadInstrument(id);
  const { formState, twoMarks } = fromKeys(typed, instrument, instrument.items);
  return [Object.keys(typed).map((item) => formState.entered[item]), twoMarks];
}

test("of two marks, KOOS and KSS take the worse and EQ-5D neither", async () => {
  expect(await keyed("koos", { P1: "3+1" })).toEqual([[3], { P1: [3, 1] }]);
  expect(await keyed("kss", { walking: "２＋４" })).toEqual([[4], { walking: [2, 4] }]);
  expect(await keyed("eq5d-3l", { pain: "1+2" })).toEqual([[undefined], { pain: [1, 2] }]);
});

test("a mark that is no code is left for the page to refuse", async () => {
  expect(await keyed("koos", { P1: "1+7" })).toEqual([["1+7"], {}]);
});

test("a form from outside has its source and its day, and claims no wording", () => {
  const form = {
    participant: "someone",
    visit: "before",
    side: "right",
    instrument: "eq5d-3l",
    part: null,
    source: "paper",
    language: "en",
    inStudysWording: false,
    respondent: "proxy",
    formState: { entered: state("11221"), confirmed: {} },
  };
  expect(responseFrom({ ...form, date: "2026-02-01" }, "nurse", study, now)).toMatchObject({
    source: "paper",
    respondent: "proxy",
    endedAt: expect.stringMatching(/^2026-02-01T/),
    wording: { status: "unknown" },
    skipped: ["eq_vas"],
  });
  expect(responseFrom(form, "nurse", study, now).undated).toBe(true);
});
