import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { formats } from "../../src/exchange/export/files.ts";
import { reportFor } from "../../src/reading/findings.ts";
import { ageBandOf } from "../../src/study/age.ts";
import { foldLedger } from "../../src/study/ledger/fold.ts";
import { participant } from "../support/records.ts";
import { anna, exported, records, responseOf, rowsIn, study } from "./knee-study.ts";

const files = exported("csv", { anonymise: true });
const table = (name: string) => rowsIn(files[`${name}.csv`]);
const [annaId, bjornId, chieId] = ["70-79", "<50", "80+"].map(
  (band) => table("participants").find((row) => row.age_band === band).participant,
);
const rowsOf = (name: string, id: string) => table(name).filter((row) => row.participant === id);

const misfit = responseOf(anna, "koos", { S1: "Mrs Olsen", stray: "Mrs Olsen" }, { visit: "3m" });
const from = [...records, misfit, { format: 2, id: "later", kind: "new", device: "tablet-seven" }];

function textIn(files: Record<string, Buffer>): string {
  return Object.entries(files)
    .flatMap(([name, bytes]) => (name.endsWith(".xlsx") ? Object.values(unzipSync(bytes)) : [bytes]))
    .map((bytes) => Buffer.from(bytes).toString())
    .join("\n");
}

// Short, because SPSS stores text in pieces of eight bytes. A workbook has 2026 as days from 46023.
const secrets = [
  /KNEE1101/,
  /north/i,
  /\bnurse\b/,
  /tablet-[sn]/,
  /Blåb/,
  /HYPERL/,
  /<script|&#60;script/,
  /Olsen/,
  /2026-0\d-|<v>46\d{3}\b/,
  /x7k2q|unschedu.{8}led-/,
];

test.each(formats)("anonymised %s has no id, date, name or text of the study's records", (format) => {
  const shared = exported(format, { anonymise: true, from });
  const [text, whole] = [textIn(shared), textIn(exported(format, { from }))];
  // The same search does find them in an ordinary export.
  expect(secrets.filter((secret) => !secret.test(whole))).toEqual([]);
  expect(secrets.filter((secret) => secret.test(text))).toEqual([]);
  expect(from.filter(({ id }) => id !== "later" && text.includes(id.slice(0, 8)))).toEqual([]);
  expect(Object.keys(shared).filter((name) => /^(audit|set-aside|wordings)/.test(name))).toEqual([]);
});

test("no column has a date, a year of birth or a surgeon", () => {
  expect(table("codebook").filter(({ type }) => type === "date" || type === "time")).toEqual([]);
  expect(Object.keys(table("participants")[0]).join()).toBe(
    "participant,site,sides,sex,conflict,language,enrolment_day_right,enrolment_day_left,enrolment_day,age_band",
  );
});

test("days count from that knee's surgery, or else from enrolment, under one id in every file", () => {
  // Anna was enrolled on 5 January, and her knees were operated on 1 and 21 February.
  expect(rowsOf("participants", annaId)).toMatchObject([
    { enrolment_day_right: "-27", enrolment_day_left: "-47" },
  ]);
  expect(rowsOf("koos", annaId)).toMatchObject([
    { side: "right", day: "-12", day_from: "surgery" },
    { side: "left", day: "-31", day_from: "surgery" },
  ]);
  expect(rowsOf("knee-case-form", annaId)).toMatchObject([
    { operation_date: "0", antithrombotic_1_stopped: "-5" },
  ]);
  expect(rowsOf("wide", annaId)).toMatchObject([{ koos_day_before: "-12" }, { revision_day: "100" }]);
  expect(rowsOf("eq5d-3l", bjornId).at(-1)).toMatchObject({
    visit: "unscheduled",
    day: "20",
    day_from: "enrolment",
  });
  expect(rowsOf("events", chieId)).toMatchObject([{ event: "death", day: "41", day_from: "enrolment" }]);
  expect(rowsOf("eq5d-3l", chieId)).toMatchObject([{ day: "" }]);
});

test("each export has ids and an order of its own", () => {
  // The days from enrolment tell the twenty apart. Two equal orders have a chance of 1 in 20!.
  const inOrder = Array.from({ length: 20 }, (_, index) => 19 - index);
  const from = inOrder.flatMap((day, index) => {
    const each = participant(`${index}`, { enrolledOn: `2026-01-${String(20 - day).padStart(2, "0")}` });
    return [each, responseOf(each, "koos", { S1: 1 })];
  });
  const [first, second] = [1, 2].map(() => rowsIn(exported("csv", { anonymise: true, from })["koos.csv"]));
  const days = (rows) => rows.map(({ day }) => Number(day));
  expect(days(first).sort((a, b) => b - a)).toEqual(inOrder);
  expect(days(first)).not.toEqual(inOrder);
  expect(days(first)).not.toEqual(days(second));
  expect(new Set([...first, ...second].map((row) => row.participant)).size).toBe(40);
});

test("the report counts what is missing, and names no device or response", () => {
  const reading = {
    study,
    ledger: foldLedger(from, study),
    badBundles: [{ device: "tablet-nine", sequence: 4, code: "damaged-bundle", message: "It is damaged." }],
    breaks: [{ kind: "gap", device: "tablet-nine", run: [6, 8] }],
  };
  expect(reportFor(reading, false)).toContain(misfit.id);
  expect(reportFor(reading, true).split("\n").slice(1, 6)).toEqual([
    "It may be incomplete:",
    "1 bundle could not be opened.",
    "Not arrived: 3 bundles.",
    "This version cannot use 1 record.",
    "There are no scores for 1 response.",
  ]);
});

test.each([
  [18, "<50"],
  [49, "<50"],
  [50, "50-59"],
  [69, "60-69"],
  [79, "70-79"],
  [80, "80+"],
  [104, "80+"],
])("someone who turns %i in the year of enrolment is %s", (age, band) => {
  expect(ageBandOf({ birthYear: 2026 - age, enrolledOn: "2026-01-01" })).toBe(band);
});
