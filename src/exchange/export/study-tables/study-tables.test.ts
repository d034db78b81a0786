import Papa from "papaparse";
import { expect, test } from "vitest";
import { csvOf } from "../../../../test/support/files/table.ts";
import {
  correction,
  participant,
  response,
  state,
  study,
  voiding,
} from "../../../../test/support/records.ts";
import { foldLedger } from "../../../study/ledger/fold.ts";
import { studyTables } from "./study-tables.ts";

const tables = (records) => studyTables(study, foldLedger(records, study));
const rows = (records, name = "eq5d-3l") =>
  Papa.parse(csvOf(tables(records).find((table) => table.name === name)), {
    header: true,
    skipEmptyLines: true,
  }).data;

const anna = participant("1101");

test("every instrument has a table with its columns, before anyone has answered", () => {
  const all = tables([]);
  expect(all.map(({ name }) => name)).toEqual([
    "eq5d-3l",
    "pain-vas",
    "wide",
    "participants",
    "events",
    "wordings",
    "audit",
  ]);
  expect(csvOf(all[0])).toBe(
    "participant,site,visit,side,language,other_languages,respondent,source,started_at,ended_at,staff,device," +
      "response_id,participant_id,instrument_version,wording_status,wording_hash,wording_licence,value_set,corrected,conflict," +
      "skipped,confirmed,parts,two_marks,answered_on,mobility,selfcare,activity,pain,anxiety,eq_vas,eq5d_state,eq5d_index,flags\n",
  );
});

test("a row has the participant, the codes, the scores and where they came from", () => {
  expect(rows([anna, response(anna, "11221")])).toMatchObject([
    {
      participant: "1101",
      site: "north",
      visit: "before",
      side: "right",
      language: "en",
      wording_status: "model-written, not validated",
      value_set: "UK_TTO",
      corrected: "0",
      activity: "2",
      eq_vas: "",
      skipped: "eq_vas",
      // 1 - 0.081 - 0.036 - 0.123
      eq5d_index: "0.760",
    },
  ]);
});

test("text that a spreadsheet would run is guarded, and a negative index stays a number", () => {
  const odd = participant('=SUM(1,"2")');
  const records = [odd, response(odd, "33333", { visit: "-1+1" })];
  expect(rows(records)).toMatchObject([
    { participant: `'=SUM(1,"2")`, visit: "'-1+1", eq5d_index: "-0.594" },
  ]);
  expect(rows(records, "participants")).toMatchObject([{ participant: `'=SUM(1,"2")`, birth_year: "1950" }]);
});

test("an answer of 0 is written, and a missing one is empty", () => {
  const instrumentHash = study.definition.instruments[1].definition;
  const pain = response(anna, "11111", { instrument: "pain-vas", instrumentHash, answers: { right: 0 } });
  expect(rows([anna, pain], "pain-vas")).toMatchObject([{ right: "0", left: "", flags: "" }]);
});

test("rows go by study number, then by the moment and not its local time", () => {
  const early = participant("99");
  const records = [
    response(anna, "22222", { visit: "3m", endedAt: "2026-03-02T09:00:00.000+01:00" }),
    response(anna, "11111", { endedAt: "2026-03-02T12:00:00.000+09:00" }),
    response(early, "33333"),
  ];
  expect(rows([anna, early, ...records]).map((row) => row.eq5d_state)).toEqual(["33333", "11111", "22222"]);
});

test("a corrected response is marked, and a voided one is left out", () => {
  const [kept, dropped] = [response(anna, "11111"), response(anna, "22222")];
  const records = [anna, kept, dropped, voiding(dropped), correction(kept, { answers: state("11221") })];
  expect(rows(records)).toMatchObject([{ corrected: "1", eq5d_state: "11221", conflict: "" }]);
});

test("each row names the conflicts of its response and of its participant", () => {
  const records = [anna, participant("1101"), response(anna, "11111"), response(anna, "22222")];
  expect(rows(records).map((row) => row.conflict)).toEqual(Array(2).fill("same-slot same-number"));
  expect(rows(records, "participants").map((row) => row.conflict)).toEqual(Array(2).fill("same-number"));
});

test("a response whose participant has not arrived is written with the participant's id", () => {
  expect(rows([response(anna, "11111")])).toMatchObject([
    { participant: "", site: "", participant_id: anna.id, eq5d_index: "1.000" },
  ]);
});

test("answers to an unknown instrument are written unscored, under a name that is no path", () => {
  const stray = response(anna, "11111", {
    instrument: "../hip",
    instrumentHash: "absent",
    answers: { q1: 4 },
  });
  expect(rows([anna, stray], "___hip")).toMatchObject([{ q1: "4", flags: "unscored" }]);
});
