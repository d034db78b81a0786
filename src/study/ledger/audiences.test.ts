import { expect, test } from "vitest";
import { correction, openPlan, participant, response, voiding } from "../../../test/support/records.ts";
import { allocated, date, happened, recordOf, trial } from "../../../test/support/trial.ts";
import { byAudience } from "./audiences.ts";
import { foldLedger } from "./fold.ts";

const study = await openPlan(trial);
const anna = participant("1101");
const register = response(anna, "11111", { instrument: "arthroplasty-register" });
const signatures = recordOf("signatures", { participant: anna.id, consent: "c", patient: [], clinician: [] });
const audiencesOf = (records, stored = [], unblinded = true) => [
  ...byAudience(records, study.definition, foldLedger(stored, study, [], { unblinded })).keys(),
];

test.each([
  ["site", anna],
  ["site", response(anna, "11111")],
  ["site", recordOf("randomised", { participant: anna.id, date })],
  ["unblinded", register],
  ["unblinded", allocated(anna, "navigated", 1)],
  ["unblinded", recordOf("review", { participant: anna.id, response: register.id, flag: "f", note: "Seen" })],
  ["nobody", signatures],
  ["nobody", recordOf("code-break", { participant: anna.id, note: "An emergency" })],
  ["nobody", recordOf("unblinding", { note: "The end" })],
])("%s reads a record, and whatever corrects, voids or restores it (%#)", (audience, record) => {
  const stored = [anna, register, record];
  const undone = voiding(record);
  expect(audiencesOf([record, correction(record, {}), undone], stored)).toEqual([audience]);
  expect(audiencesOf([voiding(undone)], [...stored, undone])).toEqual([audience]);
});

test("a kind that the table does not list gets the narrowest audience", () => {
  expect(audiencesOf([{ ...anna, kind: "x-ray" }])).toEqual(["nobody"]);
});

test("a withdrawal of data can be undone, though the rest of its participant has left the ledger", () => {
  const withdrawal = happened(anna, "withdrawal", date, { withData: true });
  expect(audiencesOf([voiding(withdrawal)], [anna, withdrawal])).toEqual(["site"]);
});

test("a correction of a record that is not there is refused, since nothing says who may read it", () => {
  expect(() => audiencesOf([correction(signatures, {})], [anna])).toThrow(
    expect.objectContaining({ code: "changed-meanwhile" }),
  );
});

test("a blinded office can move the review of a form that it cannot see, and shows the site nothing", () => {
  const review = recordOf("review", { participant: anna.id, response: register.id, flag: "f", note: "Seen" });
  const stored = [anna, register, voiding(register), review];
  expect(audiencesOf([correction(review, { participant: "kept" })], stored, false)).toEqual(["nobody"]);
});
