import { expect, test } from "vitest";
import { chooseInstrument } from "../../../instruments/index.ts";
import { csvOf } from "../../../test/support/files/table.ts";
import { now, openPlan, origin, participant, voiding } from "../../../test/support/records.ts";
import { studyTables } from "../../exchange/export/study-tables/study-tables.ts";
import { reservedColumns } from "../../questionnaire/reserved.ts";
import { newDraft, stepsOf, withAnswer } from "../drafts/draft.ts";
import { responsesOf } from "../drafts/responses.ts";
import { newStaffDraft, responseOfStaffDraft } from "../drafts/staff-draft.ts";
import { foldLedger } from "../ledger/fold.ts";
import { summarise } from "../ledger/roster.ts";
import { templates } from "../plan/templates.ts";
import { newRecord } from "../records/records.ts";
import { scheduleOf } from "./schedule.ts";
import { offersOf } from "./worklist.ts";

const anna = participant("1101");
const before = (instruments) => [
  { id: "before", names: {}, timing: { kind: "before-surgery" }, instruments },
];

function handedOver(study, slot, codes, at = now) {
  const choice = {
    participant: anna.id,
    site: "north",
    staff: "nurse",
    respondent: "patient",
    language: "en",
  };
  let draft = newDraft(
    { ...choice, forms: [{ visit: "before", side: "right", part: null, ...slot }] },
    study,
  );
  for (const [id, code] of codes) {
    draft = withAnswer(
      draft,
      stepsOf(draft, study.library).find(({ item }) => item.id === id),
      code,
      at.toISOString(),
    );
  }
  return responsesOf(draft, study.library, "tablet", at)[0];
}

const study = await openPlan({
  visits: before(["kss"]),
  instruments: [await chooseInstrument("kss", ["en"])],
});
const patientsPart = () =>
  handedOver(
    study,
    { instrument: "kss", part: "patient" },
    Object.entries({ pain_walking: 1, pain_stairs: 2, pain_rest: 1, walking: 2, stairs: 2, support: 2 }),
  );

function examinersPart() {
  const slot = { visit: "before", side: "right", instrument: "kss", part: "examiner" };
  const entered = {
    rom: "１１０",
    extension_lag: "0",
    flexion_contracture: "5",
    ml_stability: 1,
    ap_stability: 2,
    tibiofemoral: "7",
  };
  const sheet = { ...newStaffDraft({ participant: anna.id, site: "north" }, slot, study, now), entered };
  return newRecord("response", responseOfStaffDraft(sheet, "nurse", "en", study.library, now), {
    ...origin,
    device: "other",
  });
}

function rowsOf(...records) {
  const [table] = studyTables(study, foldLedger([anna, ...records], study));
  const [header, ...lines] = csvOf(table)
    .trim()
    .split("\n")
    .map((line) => line.replace("written, not", "").split(","));
  return lines.map((cells) => Object.fromEntries(header.map((name, index) => [name, cells[index]])));
}

test("the two parts of the KSS, from two tablets, are one row with one score", () => {
  const [patient, examiner] = [patientsPart(), examinersPart()];
  // Knee: pain 40 + motion 110 / 5 + stability 15 + 5 - contracture 2 = 80. Function: 40 + 40 - 5 = 75.
  const whole = {
    kss_knee: "80",
    kss_function: "75",
    rom: "110",
    walking: "2",
    parts: `patient:${patient.id} examiner:${examiner.id}`,
  };
  expect(rowsOf(examiner, patient)).toMatchObject([whole]);
  expect(rowsOf(patient)).toMatchObject([{ kss_knee: "", kss_function: "75" }]);
  expect(rowsOf(examiner, patient, voiding(patient))).toMatchObject([
    { kss_knee: "", kss_function: "", rom: "110" },
  ]);
});

test("while one part is there twice, nothing is joined and nothing is left out", () => {
  const rows = rowsOf(patientsPart(), patientsPart(), examinersPart());
  expect(rows.map(({ kss_knee, conflict }) => `${kss_knee} ${conflict}`).sort()).toEqual([
    " ",
    " same-slot",
    " same-slot",
  ]);
});

test("a visit is due until both parts are in, and a hand-over offers only the patient's", () => {
  const visit = (...records) =>
    scheduleOf(summarise(foldLedger([anna, ...records], study).participants[0]), study, "2026-03-02");
  expect(offersOf(visit(), study)[0].forms).toMatchObject([{ instrument: "kss", part: "patient" }]);
  expect(visit(patientsPart())).toMatchObject([{ status: "due", remaining: [{ key: "kss/examiner" }] }]);
  expect(offersOf(visit(patientsPart()), study)).toEqual([]);
  expect(visit(patientsPart(), examinersPart())[0].status).toBe("done");
});

test("no instrument can take the name of a column that the export puts beside it", () => {
  const columns = Object.keys(rowsOf(patientsPart())[0]);
  expect(reservedColumns).toEqual(expect.arrayContaining(columns.slice(0, columns.indexOf("pain_walking"))));
});

test("a patient's answer that a changed condition hides is not submitted, and is no skip", async () => {
  const chosen = await chooseInstrument("dsi", ["en"]);
  const items = chosen.instrument.items.map((item) =>
    item.id === "brace" ? { ...item, when: { of: "insert", is: [1] } } : item,
  );
  const own = await openPlan({
    visits: before(["dsi"]),
    instruments: [{ ...chosen, instrument: { ...chosen.instrument, items } }],
  });
  const given = [
    ["insert", 1],
    ["brace", 2],
  ];
  expect(handedOver(own, { instrument: "dsi" }, given).content.answers).toEqual({ insert: 1, brace: 2 });
  const { answers, skipped } = handedOver(own, { instrument: "dsi" }, [...given, ["insert", 0]]).content;
  expect([answers, skipped.includes("brace")]).toEqual([{ insert: 0 }, false]);
});

test("the retest is counted from the day of the 3-month visit, and is missed if that was", async () => {
  const visits = templates["hip-fracture"].map((visit) => ({ ...visit, instruments: ["lem"] }));
  const hip = await openPlan({ visits, instruments: [await chooseInstrument("lem", ["en"])] });
  const event = (event, date, visit = null) =>
    newRecord("event", { participant: anna.id, event, date, side: null, visit, note: "" }, origin);
  const retest = (...records) =>
    scheduleOf(
      summarise(foldLedger([anna, event("surgery", "2026-01-10"), ...records], hip).participants[0]),
      hip,
      "2026-04-22",
    )[2];
  const seen = handedOver(
    hip,
    { instrument: "lem", visit: "3m" },
    [["L1", 3]],
    new Date("2026-04-20T10:00Z"),
  );
  expect(retest().status).toBe("awaits-visit");
  expect(retest(seen)).toMatchObject({
    status: "upcoming",
    window: { opens: "2026-04-24", target: "2026-04-27", closes: "2026-04-30" },
  });
  expect(retest(event("missed-visit", "2026-04-21", "3m")).status).toBe("missed");
});
