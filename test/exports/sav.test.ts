import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect } from "vitest";
import { participant, state } from "../support/records.ts";
import {
  anna,
  codebook,
  csv,
  exported,
  isNumeric,
  responseOf,
  rowsIn,
  tableNames,
  texts,
  typeOf,
  unguarded,
} from "./knee-study.ts";
import { folderWith, needing, run } from "./programs.ts";

const pspp = needing("pspp", ["pspp"]);
const sav = exported("sav");

/** What PSPP prints, as rows. Anything that it finds wrong with the file fails the test. */
function printed(file: Buffer, commands: string, folder = folderWith({ "in.sav": file })): string[][] {
  const syntax = join(folderWith({ "run.sps": `GET FILE='in.sav'.\n${commands}\n` }), "run.sps");
  const output = run(pspp.command, ["-O", "format=csv", syntax], folder);
  expect(output).not.toMatch(/\b(warning|error):/);
  return Papa.parse(output, { delimiter: "," }).data;
}

function casesIn(file: Buffer, options: string): Record<string, string>[] {
  const folder = folderWith({ "in.sav": file });
  printed(file, `SAVE TRANSLATE /OUTFILE='out.csv' /TYPE=CSV /FIELDNAMES ${options}.`, folder);
  return rowsIn(readFileSync(join(folder, "out.csv")));
}

function expectSameCases(table: string, file: Buffer, asCsv: Buffer) {
  const expected = rowsIn(asCsv);
  const types = Object.keys(expected[0]).map((column) => typeOf(table, column));
  const typed = (row: object, textOf: (cell: string, type: string) => string) =>
    Object.values(row).map((cell, index) =>
      cell.trim() === "" ? null : isNumeric(types[index]) ? Number(cell) : textOf(cell, types[index]),
    );
  // PSPP writes a date with its month first.
  const fromPspp = (cell: string, type: string) =>
    type === "date" ? cell.replace(/(..)\/(..)\/(....)/, "$3-$1-$2") : cell;
  expect(
    casesIn(file, "/MISSING=RECODE").map((row) => typed(row, fromPspp)),
    table,
  ).toEqual(expected.map((row) => typed(row, unguarded)));
}

pspp.test("PSPP reads every table with the CSV's values", () => {
  for (const table of tableNames) expectSameCases(table, sav[`${table}.sav`], csv[`${table}.csv`]);
  expect(casesIn(sav["knee-case-form.sav"], "")).toMatchObject([
    { diagnosis_other: texts.foreign, complications_other: texts.long },
  ]);
});

pspp.test("a table that is written in many parts is read whole, and so is an empty one", () => {
  const from = Array.from({ length: 500 }, (_, index) => participant(`${index}`)).flatMap((each, index) => [
    each,
    responseOf(each, "eq5d-3l", { ...state("12321"), eq_vas: index % 101 }),
  ]);
  const files = exported("sav", { from });
  expect(files["eq5d-3l.sav"].length).toBeGreaterThan(2 * 65_536);
  expectSameCases("eq5d-3l", files["eq5d-3l.sav"], exported("csv", { from })["eq5d-3l.csv"]);
  expect(casesIn(files["koos.sav"], "")).toEqual([]);
});

pspp.test("PSPP shows the codebook's names and labels, cut only between characters", () => {
  // 1 + 84 * 3 bytes would leave no room for the ellipsis in 255, nor 1 + 39 * 3 in 120.
  const cut = (label: string, count: number) =>
    unguarded(label).replace(texts.longLabel, `x${"膝".repeat(count)}…`);
  for (const table of ["koos", "eq5d-3l", "kss", "knee-case-form", "participants", "events"]) {
    const rows = printed(sav[`${table}.sav`], "SET TVARS=NAMES.\nDISPLAY DICTIONARY.");
    const own = codebook.filter((row) => row.table === table);
    const start = rows.findIndex(([first]) => first === "Table: Value Labels");
    const variables = rows.slice(2, start).filter((row) => row.length > 2);
    expect(variables.map(([name, , label]) => [name, label])).toEqual([
      ...new Map(own.map(({ column, label }) => [column, cut(label, 83)])),
    ]);

    let variable = "";
    const shown = rows.slice(start + 2).flatMap(([name, value, label]) => {
      variable = name || variable;
      return label && label !== "Skipped" ? [`${variable} ${value.trim()} ${label}`] : [];
    });
    const listed = own
      .filter(({ value }) => value)
      .map((row) => `${row.column} ${row.value} ${cut(row.value_label, 38)}`);
    expect(shown.sort()).toEqual(listed.sort());
  }
});

pspp.test("a skipped item is user-missing, and one that was not asked is system-missing", () => {
  expect(casesIn(sav["knee-case-form.sav"], "/CELLS=LABELS")).toMatchObject([
    { charnley: "Skipped", history_3: "Skipped", earlier_1: "Yes", debridement_when: " " },
  ]);
  expect(casesIn(sav["koos.sav"], "")).toMatchObject([{ P1: "-99" }, { P1: "1" }]);
});

pspp.test("a missing code lies below every real value, and a name is never a keyword", () => {
  expect(casesIn(sav["better.sav"], "")).toMatchObject([
    { by_2: "-99", with_2: "-999" },
    { by_2: "-999", with_2: "-9999" },
  ]);
});

pspp.test("an answer that its item does not allow is kept", () => {
  const from = [anna, responseOf(anna, "eq5d-3l", { mobility: -99, pain: "much", extra: 1.5 })];
  expect(casesIn(exported("sav", { from })["eq5d-3l.sav"], "/MISSING=RECODE")).toMatchObject([
    { mobility: "-99", pain: "much", extra: "1.5", flags: "unscored" },
  ]);
});

pspp.test("each file has the report as its documents, also when anonymised", () => {
  const words = (text: string) => text.trim().split(/\s+/).join(" ");
  for (const files of [sav, exported("sav", { anonymise: true })]) {
    const shown = printed(files["wide.sav"], "DISPLAY DOCUMENTS.").flat().join(" ");
    expect(words(shown)).toContain(words(files["report.txt"].toString()));
  }
});
