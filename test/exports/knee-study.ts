import Papa from "papaparse";
import { chooseInstrument } from "../../instruments/index.ts";
import { exportFiles, type Format } from "../../src/exchange/export/files.ts";
import { reportFor } from "../../src/reading/findings.ts";
import { shownIn } from "../../src/study/drafts/responses.ts";
import { foldLedger } from "../../src/study/ledger/fold.ts";
import { newRecord } from "../../src/study/records/records.ts";
import { correction, openPlan, origin, participant, state, voiding } from "../support/records.ts";
import { questionnaireVisits } from "../support/visits.ts";

export const texts = {
  foreign: "Blåbær på kneet, Übelkeit, 右膝の痛み æ ü",
  formula: '=HYPERLINK("x","y")',
  markup: '<script>alert(1)</script> & <b onclick="x">*bold*</b>',
  // 2,100 bytes, so that characters lie across the ends of SPSS's segments.
  long: `a${"膝".repeat(699)}\nb`,
  label: "Gåing æ, Mühe ü, 膝",
  longLabel: `x${"膝".repeat(100)}`,
};

const languages = ["nb", "en"];
const [koos, eq5d, kss, caseForm] = await Promise.all([
  chooseInstrument("koos", languages),
  chooseInstrument("eq5d-3l", languages, "UK_TTO"),
  chooseInstrument("kss", languages),
  chooseInstrument("knee-case-form", languages),
]);
Object.assign(eq5d.wordings[1].items, {
  mobility: { question: texts.label, options: { 1: "Ingen æ", 2: "-Mühe | <b>ü</b>", 3: "膝" } },
  selfcare: { question: texts.longLabel, options: { 1: texts.longLabel, 2: "Same", 3: "Same" } },
});
const better = {
  valueSet: null,
  instrument: {
    format: 1,
    id: "better",
    version: 1,
    perSide: false,
    items: [
      { id: "by", section: "all", type: "choice", codes: [-99, 0, 1] },
      { id: "with", section: "all", type: "measure", min: -5000, max: 5000 },
    ],
    scores: [],
  },
  wordings: languages.map((language) => ({
    format: 1,
    instrument: "better",
    language,
    status: "study-written",
    name: "Better",
    title: "Better",
    sections: { all: { instruction: "Since surgery" } },
    items: {
      by: { question: "+ or -?", options: { "-99": "Worse", 0: "Same", 1: "Better" } },
      with: { question: "Steps gained" },
    },
    scores: {},
  })),
};

const instruments = [koos, eq5d, kss, caseForm, better];
export const study = await openPlan({
  languages,
  surgeons: [{ id: "1", name: "Dr Hansen", site: "north" }],
  instruments,
  visits: questionnaireVisits
    .slice(0, 2)
    .map((visit) => ({ ...visit, instruments: instruments.map(({ instrument }) => instrument.id) })),
});

export function responseOf(of: { id: string }, instrument: string, answers: object, more = {}) {
  const published = study.definition.instruments.find(({ id }) => id === instrument);
  const content = {
    participant: of.id,
    visit: "before",
    instrument,
    part: null,
    side: "right",
    instrumentVersion: 1,
    instrumentHash: published.definition,
    valueSetHash: published.valueSet,
    studyVersion: 1,
    wording: shownIn(published.wordings.nb, study.library),
    otherWordings: [],
    answers,
    skipped: [],
    respondent: "patient",
    source: "tablet",
    staff: "nurse",
    startedAt: "2026-01-20T09:00:00.000+01:00",
    endedAt: "2026-01-20T09:05:30.000+01:00",
    shownScores: {},
    ...more,
  };
  return newRecord("response", content, { ...origin, device: "tablet-seven" });
}

const on = (day: string) => ({
  startedAt: `${day}T00:00:00.000+01:00`,
  endedAt: `${day}T00:00:00.000+01:00`,
});
const event = (of, event, date, side, more = {}) =>
  newRecord("event", { participant: of.id, event, date, side, visit: null, note: "", ...more }, origin);

export const anna = participant("KNEE1101", { sides: ["right", "left"], surgeon: "1", language: "nb" });
const bjorn = participant("KNEE1102", { site: "south", birthYear: 1977, sex: "male" });
const chie = participant("KNEE1103", { birthYear: 1946 });

const everyKoosItem = Object.fromEntries(koos.instrument.items.map(({ id }) => [id, 1]));
const { P1: _, ...withoutP1 } = everyKoosItem;
const mistyped = responseOf(
  anna,
  "eq5d-3l",
  { ...state("11111"), eq_vas: 70 },
  { visit: "3m", ...on("2026-05-04") },
);
const mistaken = responseOf(chie, "koos", everyKoosItem);

export const records = [
  anna,
  bjorn,
  chie,
  event(anna, "surgery", "2026-02-01", "right", { note: texts.markup }),
  event(anna, "surgery", "2026-02-21", "left", { note: texts.formula }),
  event(anna, "revision", "2026-06-01", "left", { note: texts.foreign }),
  event(bjorn, "missed-visit", "2026-02-10", "right", { visit: "3m", note: "@home" }),
  event(chie, "death", "2026-02-15", null, { note: "-unexpected" }),
  responseOf(anna, "koos", withoutP1, { skipped: ["P1"] }),
  responseOf(anna, "koos", everyKoosItem, {
    side: "left",
    source: "paper",
    twoMarks: { S1: [0, 1] },
    ...on("2026-01-21"),
  }),
  responseOf(anna, "eq5d-3l", state("33333"), { skipped: ["eq_vas"] }),
  mistyped,
  correction(mistyped, { answers: { ...state("21121"), eq_vas: 70 } }),
  responseOf(
    anna,
    "kss",
    { pain_walking: 1, pain_stairs: 1, pain_rest: 1, walking: 1, stairs: 1, support: 1 },
    { part: "patient" },
  ),
  responseOf(
    anna,
    "kss",
    {
      rom: 125,
      extension_lag: 0,
      flexion_contracture: 0,
      ml_stability: 1,
      ap_stability: 1,
      tibiofemoral: -3,
    },
    { part: "examiner", respondent: "staff", skipped: ["axis_deviation"] },
  ),
  responseOf(
    anna,
    "knee-case-form",
    {
      diagnosis: 6,
      diagnosis_other: texts.foreign,
      ...{ earlier_0: 0, earlier_1: 1, earlier_2: 0, earlier_3: 1, earlier_4: 0 },
      on_antithrombotics: 1,
      antithrombotic_1_drug: 6,
      antithrombotic_1_other: texts.formula,
      antithrombotic_1_per_day: 2.55,
      antithrombotic_1_continued: 0,
      antithrombotic_1_stopped: "2026-01-27",
      antithrombotic_2_drug: 6,
      antithrombotic_2_other: texts.markup,
      height: 170.5,
      weight: 80,
      operation_date: "2026-02-01",
      complications_other: texts.long,
    },
    { respondent: "staff", skipped: ["charnley", "history"] },
  ),
  responseOf(anna, "better", { by: -99, with: -999 }),
  responseOf(bjorn, "better", {}, { skipped: ["by", "with"] }),
  responseOf(bjorn, "eq5d-3l", state("11111")),
  responseOf(bjorn, "eq5d-3l", state("22222"), on("2026-01-22")),
  responseOf(bjorn, "eq5d-3l", state("12121"), { visit: "unscheduled-x7k2q", ...on("2026-01-25") }),
  responseOf(chie, "eq5d-3l", state("11112"), { source: "import", undated: true }),
  mistaken,
  voiding(mistaken),
];

const badBundles = [
  { device: "tablet-nine", sequence: 4, code: "damaged-bundle", message: "It is damaged." },
];

export function exported(format: Format, { anonymise = false, from = records } = {}): Record<string, Buffer> {
  const reading = { study, ledger: foldLedger(from, study), badBundles, breaks: [] };
  const files = exportFiles(reading, { format, anonymise, report: reportFor(reading, anonymise) });
  return Object.fromEntries(
    files.map(({ name, chunks }) => [name, Buffer.concat([...chunks].map((chunk) => Buffer.from(chunk)))]),
  );
}

export const rowsIn = (file: Buffer | string): Record<string, string>[] =>
  Papa.parse(file.toString(), { header: true, delimiter: ",", skipEmptyLines: true }).data;

export const csv = exported("csv");
export const codebook = rowsIn(csv["codebook.csv"]);
export const tableNames = [...new Set(codebook.map(({ table }) => table))];

/** No text of this study starts with an apostrophe of its own. */
export const unguarded = (cell: string) => cell.replace(/^'/, "");

export const typeOf = (table: string, column: string) =>
  codebook.find((row) => row.table === table && row.column === column).type;
export const isNumeric = (type: string) => ["code", "integer", "decimal"].includes(type);
