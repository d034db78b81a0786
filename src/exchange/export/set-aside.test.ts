import { expect, test } from "vitest";
import { correction, openPlan, participant, study } from "../../../test/support/records.ts";
import { recordOf, trial } from "../../../test/support/trial.ts";
import { foldLedger } from "../../study/ledger/fold.ts";
import { setAsideRows } from "./set-aside.ts";

const anna = participant("1101");
const stroke = [[314, 159]];
const signatures = recordOf("signatures", {
  participant: anna.id,
  consent: "c",
  patient: stroke,
  clinician: stroke,
});
const rowsOf = (records, of = study) => setAsideRows(foldLedger([anna, signatures, ...records], of));
const later = { format: 2, id: "later", device: "tablet" };

test.each([
  [
    "in a later format, under other field names",
    { ...later, kind: "signatures", content: { doctor: stroke } },
  ],
  ["of a kind from a later version", { ...later, kind: "sign-off", drawing: stroke }],
  ["in a correction that does not fit", correction(signatures, { clinician: undefined })],
  ["in a correction of a record that has not arrived", correction(signatures, {}, { id: "absent" })],
  ["under an id that is taken", { ...signatures, at: "2030-01-01T00:00:00+00:00" }],
])("a signature %s is listed without its strokes", (_, record) => {
  const rows = rowsOf([record]);
  expect(rows).toMatchObject([{ record: { id: record.id, kind: record.kind } }]);
  expect(JSON.stringify(rows)).not.toContain("314,159");
});

const misfit = correction(anna, { birthYear: "long ago", clinician: "a field of that name" });

test("a record of a kind that exports hold is shown whole, whatever its fields are called", () => {
  expect(rowsOf([misfit])).toEqual([{ reason: "unapplied", record: misfit }]);
});

test("a blinded study shows no content", async () => {
  expect(rowsOf([misfit], await openPlan(trial))).toEqual([
    { reason: "unapplied", record: { ...misfit, content: "withheld" } },
  ]);
});
