import { describe, expect, test } from "vitest";
import { amended, correction, participant, response, study } from "../../../test/support/records.ts";
import { foldLedger } from "../../study/ledger/fold.ts";
import { compareVersions } from "./conflict-versions.ts";

const read = (records) => ({ study, ledger: foldLedger(records, study) });
const at = (hour, record) => ({ ...record, at: `2026-03-02T${hour}:00:00+00:00` });
const person = participant("1101");

function compared(records) {
  const reading = read(records);
  expect(reading.ledger.conflicts).toHaveLength(1);
  const { versions, fields, participant } = compareVersions(reading, reading.ledger.conflicts[0]);
  const keeping = (index) => read(amended(records, versions[index].keep("Checked"))).ledger;
  return {
    ids: versions.map(({ record }) => record.id),
    fields: fields.map(({ field }) => field),
    participant,
    keeping,
  };
}

describe("two forms for one visit", () => {
  const [early, late] = [
    at(10, response(person, "11111")),
    at(11, response(person, "11211", { staff: "other" })),
  ];

  test("are shown oldest first, with the answers that differ and without who handed over", () => {
    expect(compared([person, late, early])).toMatchObject({
      ids: [early.id, late.id],
      fields: ["activity"],
      participant: { id: person.id },
    });
  });

  test.each([0, 1])("keeping version %i leaves only that one", (index) => {
    const { responses, conflicts } = compared([person, early, late]).keeping(index);
    expect(responses.map(({ id }) => id)).toEqual([[early, late][index].id]);
    expect(conflicts).toEqual([]);
  });
});

test.each([0, 1])("of two rival corrections, number %i can be kept", (index) => {
  const years = [1951, 1952];
  const { fields, keeping } = compared([
    person,
    ...years.map((birthYear, place) => at(10 + place, correction(person, { birthYear }))),
  ]);
  expect(fields).toEqual(["birthYear"]);
  expect(keeping(index)).toMatchObject({
    conflicts: [],
    participants: [{ current: { birthYear: years[index] } }],
  });
});

test("keeping one of two participants with the same number gives them the other's forms", () => {
  const twin = at(12, participant("1101", {}, "other-tablet"));
  const form = response(twin, "11111");
  expect(compared([person, twin, form]).keeping(0)).toMatchObject({
    conflicts: [],
    participants: [{ id: person.id, responses: [{ id: form.id }] }],
  });
});
