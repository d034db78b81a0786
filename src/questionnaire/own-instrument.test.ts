import { readFileSync } from "node:fs";
import { toJsonSchema } from "@valibot/to-json-schema";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { instrumentIds, loadInstrument, loadWording } from "../../instruments/index.ts";
import { OwnInstrument, readOwnInstrument } from "./own-instrument.ts";

const example = readFileSync(new URL("../../docs/examples/sleep.json", import.meta.url), "utf8");
const schema = toJsonSchema(OwnInstrument);

function faultsAfter(change) {
  const file = JSON.parse(example);
  change(file);
  try {
    readOwnInstrument(JSON.stringify(file), "sleep.json");
    return [];
  } catch ({ message }) {
    return message.split("\n");
  }
}

test("the published schema is the one that the reader uses; `npx vitest -u` writes it again", async () => {
  await expect(`${JSON.stringify(schema, null, 1)}\n`).toMatchFileSnapshot(
    "../../docs/instrument.schema.json",
  );
});

test("another validator takes the example and every shipped instrument by that schema, and no broken formula", async () => {
  const isValid = new Ajv({ strict: false }).compile(schema);
  expect(isValid(JSON.parse(example))).toBe(true);
  for (const id of instrumentIds) {
    expect(isValid({ ...(await loadInstrument(id)), wordings: [await loadWording(id, "en")] }), id).toBe(
      true,
    );
  }
  expect(isValid(JSON.parse(example.replace('"sum"', '"run"')))).toBe(false);
});

test("the example's wording counts as the study's own", () => {
  expect(readOwnInstrument(example, "sleep.json").wordings).toMatchObject([
    { instrument: "sleep", language: "en", status: "study-written" },
  ]);
});

test.each([
  ["scores.0.items.1: No item is called wakeing", (f) => (f.scores[0].items[1] = "wakeing")],
  ["scores.0.items.1: falling_asleep is listed twice", (f) => (f.scores[0].items[1] = "falling_asleep")],
  ["scores.0.needed: It is more than the number of items", (f) => (f.scores[0].needed = 3)],
  ["scores.0.neded: Venterom knows no such key", (f) => (f.scores[0].neded = 1)],
  ["scores.0.rescale.from: Its two ends are equal", (f) => (f.scores[0].rescale.from = [1, 1])],
  ["items.0.optional: Venterom knows no such key", (f) => (f.items[0].optional = true)],
  ["items.2.codes: A code is used twice", (f) => (f.items[2].codes = [0, 1, 1])],
  ["items.2.codes: It is missing", (f) => (f.items[2].codes = undefined)],
  ["items.3.id: The name WAKING is taken", (f) => f.items.push({ ...f.items[1], id: "WAKING" })],
  ["items.3.id: The name constructor is taken", (f) => f.items.push({ ...f.items[1], id: "constructor" })],
  [
    "scores.1.formula.sum.0: No item or earlier value is called sleep_burden",
    (f) => (f.scores[1].formula.sum[0] = "sleep_burden"),
  ],
  [
    "scores.1.formula: No item or earlier value is called process.exit()",
    (f) => (f.scores[1].formula = "process.exit()"),
  ],
  [
    "scores.1.formula.sum.2.in: It has no value for the code 1",
    (f) => (f.scores[1].formula.sum[2].in = { 0: 0 }),
  ],
  [
    "scores.1.formula.sum.1: Expected an object with one of sum",
    (f) => (f.scores[1].formula.sum[1] = { add: [1] }),
  ],
  [
    "scores.1.bySum: It has no score for the sum 3",
    (f) =>
      (f.scores[1] = {
        column: "sleep_burden",
        type: "table",
        items: ["waking", "tablets"],
        bySum: { 0: 1, 1: 2, 2: 3 },
      }),
  ],
  ["flags.0.when.of: No item or earlier value is called sleep", (f) => (f.flags[0].when.of = "sleep")],
  [
    "wordings.0.items.waking.options.2: It has no text",
    (f) => (f.wordings[0].items.waking.options[2] = undefined),
  ],
  ["wordings.1.language: An earlier wording has this language", (f) => f.wordings.push(f.wordings[0])],
])("a faulty file names the place: %s", (fault, change) => {
  expect(faultsAfter(change)[0]).toContain(`sleep.json, at ${fault}`);
});

test("the first ten faults are listed at once", () => {
  const faults = faultsAfter((file) => (file.scores[0].items = Array.from("abcdefghijkl")));
  expect([faults.length, faults.at(-1)]).toEqual([11, "That is the first 10 of 12 faults."]);
});

test("a slip in the JSON names its line, and a newer format is refused as such", () => {
  expect(() => readOwnInstrument(example.replace('"sleep",', '"sleep"'), "sleep.json")).toThrow(
    "near line 5",
  );
  expect(faultsAfter((file) => (file.format = 2))[0]).toContain("newer than this version");
});
