import { expect, test } from "vitest";
import { amended, correction, participant, response, study } from "../../../test/support/records.ts";
import { auditOf, changesIn, reasonOf } from "../ledger/audit-trail.ts";
import { foldLedger } from "../ledger/fold.ts";
import { correcting, keeping, merging, restoring, voiding } from "./corrections.ts";

const person = participant("1101");
const form = response(person, "11111");
const withPain = (pain, replaces) =>
  correction(form, { answers: { ...form.content.answers, pain } }, replaces);
const entryIn = (records) => foldLedger(records, study).responses[0];

test("keeping one rival voids the other's whole line, so that its earlier step does not take over", () => {
  const [kept, step] = [withPain(2), withPain(3)];
  const records = [person, form, kept, step, withPain(1, step)];
  const after = foldLedger(amended(records, keeping(entryIn(records), kept, "agreed")), study);
  expect(after.conflicts).toEqual([]);
  expect(after.responses[0].current.answers.pain).toBe(2);
});

test("a correction that is made in sight of rivals settles them", () => {
  const records = [person, form, withPain(2), withPain(3)];
  const entry = entryIn(records);
  const content = { ...entry.current, answers: { ...entry.current.answers, pain: 1, mobility: 2 } };
  const after = foldLedger(amended(records, correcting(entry, content, "asked again")), study);
  expect(after.conflicts).toEqual([]);
  expect(after.responses[0].scoring.scores.eq5d_state).toMatchObject({ value: "21111" });
});

test("what two people have voided comes back with one restore", () => {
  const voided = amended([person, form], [voiding(form, "first"), voiding(form, "second")]);
  const [entry] = foldLedger(voided, study).voided;
  expect(foldLedger(amended(voided, restoring(entry, "it was right")), study).responses).toHaveLength(1);
});

test("merging moves the forms and the knee to the participant who is kept", () => {
  const twin = participant("1101", { sides: ["left"] });
  const records = [person, twin, response(twin, "22222", { side: "left" })];
  const byId = (ledger, { id }) => ledger.participants.find((each) => each.id === id);
  const before = foldLedger(records, study);
  const after = foldLedger(
    amended(records, merging(byId(before, person), [byId(before, twin)], "one")),
    study,
  );
  expect(after.participants).toMatchObject([
    { id: person.id, current: { sides: ["right", "left"] }, responses: [{ current: { side: "left" } }] },
  ]);
  expect(after.conflicts).toEqual([]);
});

test("participants at two sites are not merged", () => {
  const [a, b] = foldLedger([person, participant("1101", { site: "south" })], study).participants;
  expect(() => merging(a, [b], "one")).toThrow(expect.objectContaining({ code: "other-sites" }));
});

test("the audit trail names each action, with what it changed and why", () => {
  const corrected = withPain(3);
  const moved = correction(corrected, {}, corrected);
  moved.content.with = { ...corrected.content.with, visit: "3m" };
  const paper = response(person, "22222", { source: "paper", visit: "12m" });
  const voided = amended([person, form, corrected, moved, paper], [voiding(paper, "wrong pile")]);
  const records = amended(voided, restoring(foldLedger(voided, study).voided[0], "right pile"));
  const lines = new Map(auditOf(foldLedger(records, study)).map((line) => [line.record.id, line]));
  expect(records.map(({ id }) => lines.get(id).action)).toEqual([
    "entered",
    "entered",
    "corrected",
    "reassigned",
    "paper",
    "voided",
    "restored",
  ]);
  expect(changesIn(lines.get(corrected.id))).toEqual([{ field: "pain", isAnswer: true, from: 1, to: 3 }]);
  expect(changesIn(lines.get(moved.id))).toEqual([
    { field: "visit", isAnswer: false, from: "before", to: "3m" },
  ]);
  expect(reasonOf(lines.get(records.at(-1).id))).toBe("right pile");
});
