import { Readable, Writable } from "node:stream";
import { expect, test } from "vitest";
import { scoreCommand } from "../../src/cli/score.ts";
import { formats } from "../../src/exchange/export/files.ts";
import { auditTable } from "../../src/exchange/export/study-tables/audit-table.ts";
import { participantColumns, readParticipantList } from "../../src/exchange/import/participant-list.ts";
import { openTable } from "../../src/exchange/tables/open-table.ts";
import { auditOf } from "../../src/study/ledger/audit-trail.ts";
import { foldLedger } from "../../src/study/ledger/fold.ts";
import { csvOf } from "../support/files/table.ts";
import { anna, codebook, csv, exported, records, rowsIn, study, tableNames, texts } from "./knee-study.ts";

test("the codebook lists each table's columns, in the study's English wording", () => {
  expect(tableNames).toEqual(
    "koos eq5d-3l kss knee-case-form better wide participants events wordings audit".split(" "),
  );
  for (const table of tableNames) {
    const listed = new Set(codebook.filter((row) => row.table === table).map(({ column }) => column));
    expect([...listed]).toEqual(Object.keys(rowsIn(csv[`${table}.csv`])[0]));
  }
  expect(codebook.filter(({ column }) => column === "mobility")).toMatchObject([
    { label: texts.label, type: "code", role: "item", value: "1", value_label: "Ingen æ" },
    { value: "2", value_label: "'-Mühe | <b>ü</b>" },
    { value: "3", value_label: "膝" },
  ]);
});

test("a paper form has only its date, and an undated one has none", () => {
  expect(rowsIn(csv["koos.csv"])).toMatchObject([
    { source: "tablet", ended_at: "2026-01-20T09:05:30.000+01:00", answered_on: "2026-01-20", two_marks: "" },
    { source: "paper", started_at: "2026-01-21", ended_at: "2026-01-21", two_marks: "S1:0/1" },
  ]);
  expect(rowsIn(csv["eq5d-3l.csv"]).at(-1)).toMatchObject({
    source: "import",
    started_at: "",
    ended_at: "",
    answered_on: "",
  });
});

test("a wide row is a knee, and a slot with two responses has their number and neither's answers", () => {
  expect(rowsIn(csv["wide.csv"])).toMatchObject([
    {
      participant: "KNEE1101",
      side: "right",
      surgery: "2026-02-01",
      revision: "",
      koos_P1_before: "",
      eq5d_3l_eq5d_index_before: "-0.594",
      eq5d_3l_eq5d_state_3m: "21121",
      kss_responses_before: "1",
      kss_walking_before: "1",
      kss_tibiofemoral_before: "-3",
    },
    {
      participant: "KNEE1101",
      side: "left",
      surgery: "2026-02-21",
      revision: "2026-06-01",
      koos_P1_before: "1",
    },
    {
      participant: "KNEE1102",
      conflict: "same-slot",
      unscheduled_responses: "1",
      eq5d_3l_responses_before: "2",
      eq5d_3l_mobility_before: "",
      eq5d_3l_eq5d_index_before: "",
    },
    { participant: "KNEE1103", death: "2026-02-15", koos_responses_before: "0" },
  ]);
});

test("events keep their notes, as text", () => {
  expect(rowsIn(csv["events.csv"]).map(({ event, date, note }) => [event, date, note])).toEqual([
    ["surgery", "2026-02-01", texts.markup],
    ["surgery", "2026-02-21", `'${texts.formula}`],
    ["revision", "2026-06-01", texts.foreign],
    ["missed-visit", "2026-02-10", "'@home"],
    ["death", "2026-02-15", "'-unexpected"],
  ]);
});

test("the audit has every record, and a row for each field that a correction changed", () => {
  const rows = rowsIn(csv["audit.csv"]);
  expect(new Set(rows.map((row) => row.record_id))).toEqual(new Set(records.map(({ id }) => id)));
  const who = { staff: "nurse", staff_name: "Test nurse", participant: "KNEE1101", reason: "mistyped" };
  const where = { kind: "response", instrument: "eq5d-3l", visit: "3m", side: "right" };
  expect(rows.filter(({ action }) => action === "corrected")).toMatchObject([
    { ...who, ...where, field: "mobility", from: "1", to: "2" },
    { ...who, ...where, field: "pain", from: "1", to: "2" },
  ]);

  const ledger = foldLedger(records, study);
  const voids = auditOf(ledger).filter(({ action }) => action === "voided");
  expect(rowsIn(csvOf(auditTable({ study, ledger }, voids)))).toMatchObject([
    { participant: "KNEE1103", instrument: "koos", reason: "entered by mistake" },
  ]);
});

test("participants.csv can be imported as a list of participants", async () => {
  const file = { name: "participants.csv", chunks: () => [csv["participants.csv"]] };
  const table = await openTable(file, { columns: participantColumns });
  const { listed } = await readParticipantList(table, { study, roster: [], today: "2026-07-01" });
  expect(listed.map(({ content }) => content)).toEqual(records.slice(0, 3).map(({ content }) => content));
  expect(listed[0].surgeries).toEqual([
    { side: "right", date: "2026-02-01" },
    { side: "left", date: "2026-02-21" },
  ]);
});

test.each([["koos"], ["kss"], ["knee-case-form"], ["eq5d-3l", "--value-set", "UK_TTO"]])(
  "venterom score reads %s.csv and gives the same scores",
  async (instrument, ...options) => {
    for (const file of [csv, exported("csv", { anonymise: true })].map(
      (files) => files[`${instrument}.csv`],
    )) {
      let printed = "";
      const stdout = new Writable({
        write(chunk, _, done) {
          printed += chunk;
          done();
        },
      });
      const streams = { stdin: Readable.from([file]), stdout, stderr: process.stderr };
      await scoreCommand(streams).parseAsync([instrument, "-", ...options], { from: "user" });
      expect(rowsIn(printed)).toEqual(rowsIn(file));
    }
  },
);

test.each(formats)(
  "%s is the same whatever order the records came in, and has its report beside it",
  (format) => {
    const unreadable = { format: 2, id: "later", kind: "new", device: anna.device };
    const [files, again] = [
      [...records, unreadable],
      [unreadable, ...records.toReversed()],
    ].map((from) => exported(format, { from }));
    expect(Object.keys(files).filter((name) => !files[name].equals(again[name]))).toEqual([]);
    expect(files["report.txt"].toString()).toMatch(
      /1 bundle could not be opened.\nBundle 4 from device tablet-nine is left out.*still shows Venterom's model-written wording/s,
    );
    expect(JSON.parse(files["set-aside.json"].toString())).toEqual([
      { reason: "unreadable", record: unreadable },
    ]);
  },
);
