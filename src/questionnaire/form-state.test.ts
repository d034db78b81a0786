import { expect, test } from "vitest";
import { flawsIn } from "./definition-check.ts";
import { readForm, stateWith, withoutRow, withTick } from "./form-state.ts";

const yes = (of) => ({ of, is: [1] });
const items = [
  { id: "smokes", type: "choice", codes: [1, 0], required: true },
  { id: "kinds", type: "multiple", codes: [0, 1, 2], alone: 0, when: yes("smokes") },
  { id: "pipes", type: "measure", min: 0, max: 50, when: yes("kinds_2") },
  { id: "weight", type: "measure", min: -1, max: 400, decimals: 1, plausible: [35, 200] },
  {
    id: "drug",
    type: "rows",
    most: 3,
    items: [
      { id: "name", type: "text", required: true },
      { id: "paused", type: "choice", codes: [1, 0] },
      { id: "stop", type: "date", when: yes("paused") },
      { id: "restart", type: "date", when: yes("paused"), notBefore: "stop", ahead: true },
    ],
  },
].map((item) => ({ ...item, section: "all" }));
const [, kinds, , , drug] = items;
const read = (entered, confirmed = {}) =>
  readForm(items, { entered: { smokes: 0, ...entered }, confirmed }, "2026-03-02");
const problemsOf = (...given) =>
  Object.fromEntries([...read(...given).problems].map(([id, { code }]) => [id, code]));

test.each(["72,5", "72.5", " ７２．５ ", "７２、５", "72.50", "+72,5"])("%j is 72.5", (weight) => {
  expect(read({ weight }).answers.weight).toBe(72.5);
});

test.each([
  ["72 kg", "not-a-number"],
  ["7,2,5", "not-a-number"],
  ["10²", "not-a-number"],
  ["1e2", "not-a-number"],
  ["72,55", "decimals"],
  ["400.1", "impossible"],
  ["−1.1", "impossible"],
  ["400", "implausible"],
  ["34.9", "implausible"],
  ["35", undefined],
  ["200", undefined],
])("the weight %j has the problem %s", (weight, code) => {
  expect(problemsOf({ weight }).weight).toBe(code);
  expect("weight" in read({ weight }).answers).toBe(code === undefined);
});

const dose = [{ id: "dose", type: "measure", min: -9999, max: 20_000, decimals: 3, section: "all" }];
const readDose = (typed) => readForm(dose, { entered: { dose: typed }, confirmed: {} }, "2026-03-02");

test.each([
  ["5,000", [5000, 5]],
  ["5.000", [5000, 5]],
  [" ５，０００ ", [5000, 5]],
  ["５、０００", [5000, 5]],
  ["５。０００", [5000, 5]],
  ["−1.250", [-1250, -1.25]],
  ["+012,500", [12_500, 12.5]],
  // 50000 is more than the field takes, which does not make 50 what was meant.
  ["50,000", [50_000, 50]],
])("%j can be read two ways, so it is asked about and nothing is stored", (typed, readings) => {
  const { answers, problems } = readDose(typed);
  expect([answers, problems.get("dose")]).toEqual([{}, { code: "two-readings", readings }]);
});

test.each([
  ["5000", 5000],
  ["0,500", 0.5],
  ["5,00", 5],
  ["5,0000", 5],
  ["1234,567", 1234.567],
  // The reading that someone has chosen, or a stored answer that is being corrected.
  [1.234, 1.234],
])("%j has only the reading %s", (typed, value) => {
  expect(readDose(typed).answers).toEqual({ dose: value });
});

test("a confirmation holds for that number alone, and never for an impossible one", () => {
  expect(read({ weight: "230" }, { weight: 230 })).toMatchObject({
    answers: { weight: 230 },
    confirmed: ["weight"],
  });
  expect(problemsOf({ weight: "320" }, { weight: 230 })).toEqual({ weight: "implausible" });
  expect(problemsOf({ weight: "401" }, { weight: 401 })).toEqual({ weight: "impossible" });
});

test("a changed answer hides all that follows from it, with its problems, and changing back shows it again", () => {
  const entered = { kinds_2: 1, pipes: "many" };
  expect([read(entered).answers, problemsOf(entered)]).toEqual([{ smokes: 0 }, {}]);
  expect(read({ ...entered, smokes: 1, pipes: "3" }).answers).toEqual({
    smokes: 1,
    kinds_0: 0,
    kinds_1: 0,
    kinds_2: 1,
    pipes: 3,
  });
});

test("a multiple choice with no tick is unanswered, which is not the same as none", () => {
  expect(read({ smokes: 1 })).toMatchObject({ answers: { smokes: 1 }, blank: ["kinds", "weight", "drug"] });
  expect(read({ smokes: 1 }).answers).not.toHaveProperty("kinds_1");
});

test("none and the other options rule each other out", () => {
  const ticked = (...codes) =>
    codes.reduce((formState, code) => withTick(formState, kinds, code, true), { entered: {}, confirmed: {} })
      .entered;
  expect([ticked(1, 2), ticked(1, 2, 0), ticked(0, 2)]).toEqual([
    { kinds_1: 1, kinds_2: 1 },
    { kinds_0: 1 },
    { kinds_2: 1 },
  ]);
});

const paused = { drug: 2, drug_1_name: "A", drug_2_name: "B", drug_2_paused: 1, drug_2_stop: "2026-03-01" };

test.each([
  [{ drug_2_restart: "2026-03-09" }, {}],
  [{ drug_2_restart: "2026-02-28" }, { drug_2_restart: "too-early" }],
  [{ drug_2_stop: "2026-03-03" }, { drug_2_stop: "future-date" }],
  [{ drug_2_stop: "2026-02-30" }, { drug_2_stop: "not-a-date" }],
  [{ drug_2_name: " " }, { drug_2_name: "required" }],
  [{ drug: 3 }, {}],
  [{ drug_1_stop: "hidden in this row" }, {}],
  [{ smokes: undefined }, { smokes: "required" }],
])("rows with %j have the problems %j", (change, problems) => {
  expect(problemsOf({ ...paused, ...change })).toEqual(problems);
});

test("removing a row moves the later ones up, and leaves nothing of it", () => {
  const { entered } = withoutRow({ entered: paused, confirmed: {} }, drug, 1);
  expect(entered).toEqual({ drug: 1, drug_1_name: "B", drug_1_paused: 1, drug_1_stop: "2026-03-01" });
});

test("a submitted form opens as it was, and submits the same", () => {
  const { answers } = read({ ...paused, smokes: 1, kinds_2: 1, pipes: "3", weight: "230" }, { weight: 230 });
  expect(readForm(items, stateWith(items, answers), "2026-03-02")).toMatchObject({
    answers,
    confirmed: ["weight"],
  });
});

test.each([
  ["items.2.when.of", (all) => all.with(2, { ...all[2], when: yes("weight") })],
  ["items.3.plausible", (all) => all.with(3, { ...all[3], plausible: [35, 500] })],
  ["items.3.id", (all) => all.with(3, { ...all[3], id: "kinds_1" })],
  ["items.3.id", (all) => all.with(3, { ...all[3], id: "Site" })],
  ["items.1.alone", (all) => all.with(1, { ...all[1], alone: 9 })],
  ["items.4.items.1.notBefore", (all) => all.with(4, { ...drug, items: [drug.items[1], drug.items[3]] })],
])("a definition with a flaw at %s is told so", (place, change) => {
  const flaws = (all) =>
    flawsIn({ id: "habits", filledBy: "staff", items: all, scores: [] }).map((flaw) => flaw.place);
  expect([flaws(items), flaws(change(items))]).toEqual([[], [place]]);
});

test("the other side than the form's has to be confirmed, and its own or an unknown one has not", () => {
  const operated = {
    id: "operated",
    section: "all",
    type: "choice",
    codes: [1, 2, 3],
    sides: { right: 1, left: 2 },
  };
  const on = (side, code, confirmed = {}) =>
    readForm([operated], { entered: { operated: code }, confirmed, side }, "2026-03-02");
  expect(on("right", 2).problems.get("operated")).toEqual({ code: "other-side", side: "right", value: 2 });
  expect(on("left", 1).answers).toEqual({});
  expect(on("left", 1, { operated: 1 })).toMatchObject({ answers: { operated: 1 }, confirmed: ["operated"] });
  for (const [side, code] of [
    ["right", 1],
    ["left", 2],
    ["left", 3],
    [null, 2],
  ])
    expect(on(side, code)).toMatchObject({ answers: { operated: code }, confirmed: [] });

  const wrong = { ...operated, sides: { right: 1, left: 4 } };
  expect(flawsIn({ id: "op", filledBy: "staff", items: [wrong], scores: [] })).toMatchObject([
    { place: "items.0.sides" },
  ]);
});
