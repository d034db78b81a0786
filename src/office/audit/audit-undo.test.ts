import { expect, test } from "vitest";
import { amended, participant, response, study, voiding } from "../../../test/support/records.ts";
import { recordOf } from "../../../test/support/trial.ts";
import { auditOf } from "../../study/ledger/audit-trail.ts";
import { foldLedger } from "../../study/ledger/fold.ts";
import { siteOfLine, undoLabelOf, undoRecords } from "./audit-undo.ts";

const read = (records) => ({ study, ledger: foldLedger(records, study) });
const undoable = (records) => auditOf(read(records).ledger).filter(undoLabelOf);

test("a voided form is restored from the line that voided it, at its participant's site", () => {
  const person = participant("2101", { site: "south" });
  const form = response(person, "11111");
  const records = [person, form, voiding(form)];
  const lines = undoable(records);
  expect(lines.map(({ record }) => record.kind)).toEqual(["void"]);
  expect(siteOfLine(read(records), lines[0])).toBe("south");

  const after = amended(records, undoRecords(lines[0], "It was right"));
  expect(read(after).ledger.responses.map(({ id }) => id)).toEqual([form.id]);
  expect(undoable(after)).toEqual([]);
});

test("an exclusion is undone from its own line, at the site that it names", () => {
  const records = [
    recordOf("exclusion", { site: "south", date: "2026-01-05", asked: [], failed: [], declined: true }),
  ];
  const [line] = undoable(records);
  expect(siteOfLine(read(records), line)).toBe("south");
  expect(read(amended(records, undoRecords(line, "A slip"))).ledger.exclusions).toEqual([]);
});
