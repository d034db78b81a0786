import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { loadInstrument, loadValueSet } from "../../instruments/index.ts";
import { answerColumnNames } from "../../src/exchange/import/answer-columns.ts";
import { scoredTable } from "../../src/exchange/import/scored-table.ts";
import { dateIn, numberIn } from "../../src/exchange/tables/cells.ts";
import { dateOrderIn } from "../../src/exchange/tables/date-order.ts";
import { openTable } from "../../src/exchange/tables/open-table.ts";
import { rewritten, ways } from "./spellings.ts";

const instrument = await loadInstrument("eq5d-3l");
const valueSet = await loadValueSet("eq5d-3l", "UK_TTO");

// Under UK_TTO, 11221 is 1 - 0.081 - 0.036 - 0.123 = 0.760, and 11111 is 1.
const samples = [
  ["Tromsø", "Würzburg", "Bærum"],
  ["東京", "さいたま", "大阪"],
].map((sites) => {
  const rows = [
    ["0007", sites[0], "2026-12-21", "71.5", "1", "1", "2", "2", "1", "80"],
    ["0120", sites[1], "2019-05-03", "102", "1", "1", "1", "1", "1", "100"],
    ["1101", sites[2], "1948-03-04", "", "3", "", "2", "2", "1", "0"],
  ];
  const scores = [
    ["11221", "0.760"],
    ["11111", "1.000"],
    ["", ""],
  ];
  return {
    table: ["id,site,date,kg,mobility,selfcare,activity,pain,anxiety,eq_vas".split(","), ...rows],
    meaning: rows.map(([id, site, date, kg], row) => [
      id,
      site,
      date,
      kg ? Number(kg) : "missing",
      ...scores[row],
    ]),
  };
});

async function meaningOf(bytes) {
  const columns = answerColumnNames(instrument, "");
  const table = await openTable({ name: "sample", chunks: () => [bytes] }, { columns });
  let csv = "";
  for await (const piece of scoredTable(instrument, table, { valueSet, prefix: "" })) csv += piece;
  const rows = Papa.parse(csv.trimEnd(), { delimiter: "," }).data.slice(1);
  const order = dateOrderIn(rows.map((row) => row[2]));
  const read = (reading) => reading.value ?? reading.reason ?? reading.kind;
  return rows.map(([id, site, date, kg, ...rest]) => [
    id,
    site,
    read(dateIn(date, order)),
    read(numberIn(kg)),
    ...rest.slice(-3, -1),
  ]);
}

/** Returns how many of the samples could be written that way. */
async function compare(chosen) {
  let compared = 0;
  for (const { table, meaning } of samples) {
    const bytes = rewritten(table, chosen);
    if (!bytes) continue;
    expect(await meaningOf(bytes), JSON.stringify(chosen)).toEqual(meaning);
    compared++;
  }
  return compared;
}

test.each(Object.entries(ways).flatMap(([key, each]) => Object.keys(each).map((name) => [name, key])))(
  "a sample with %s means what the clean one does",
  async (name, key) => expect(await compare({ [key]: name })).toBeGreaterThan(0),
);

test("so do samples that differ in many ways at once", async () => {
  const choices = Object.entries(ways).map(([key, each]) => [key, fc.constantFrom(...Object.keys(each))]);
  let compared = 0;
  for (const chosen of fc.sample(fc.record(Object.fromEntries(choices)), {
    seed: 20_261_221,
    numRuns: 500,
  })) {
    compared += await compare(chosen);
  }
  expect(compared).toBeGreaterThan(800);
});
