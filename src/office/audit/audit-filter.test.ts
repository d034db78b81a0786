import { expect, test } from "vitest";
import { correction, participant, response, study, voiding } from "../../../test/support/records.ts";
import { foldLedger } from "../../study/ledger/fold.ts";
import { filterAudit } from "./audit-filter.ts";

const on = (day, record) => ({ ...record, at: `2026-02-${day}T23:30:00+01:00` });
const north = on("01", participant("1101"));
const south = on("02", participant("2201", { site: "south" }));
const corrected = {
  ...on("03", correction(north, { birthYear: 1951 })),
  author: { kind: "staff", id: "other" },
};
const removed = on("04", voiding(south));
const empty = { action: "", number: "", staff: "", site: "", from: "", to: "" };

function found(filter, records = [north, south, corrected, removed]) {
  return filterAudit({ study, ledger: foldLedger(records, study) }, { ...empty, ...filter }).map(
    ({ record }) => record.id,
  );
}

test.each([
  ["no filter gives every line, the newest first", {}, [removed, corrected, south, north]],
  ["changes are corrections and voids", { action: "changes" }, [removed, corrected]],
  ["one action can be chosen", { action: "corrected" }, [corrected]],
  ["a staff member's lines are those that they wrote", { staff: "other" }, [corrected]],
  ["a site's lines include those of a removed participant", { site: "south" }, [removed, south]],
  ["part of a number is enough, also in full-width digits", { number: "２２" }, [removed, south]],
  ["both the first day and the last count", { from: "2026-02-02", to: "2026-02-03" }, [corrected, south]],
  ["a half-typed date hides nothing", { from: "impossible" }, [removed, corrected, south, north]],
  ["a line has to pass every filter", { action: "changes", site: "north" }, [corrected]],
])("%s", (_, filter, records) => {
  expect(found(filter)).toEqual(records.map(({ id }) => id));
});

test.each(["1101", "1102"])("a form that was moved from 1101 to 1102 is found under %s", (number) => {
  const [other, form] = [participant("1102"), response(north, "11111")];
  const moved = correction(form, { participant: other.id });
  expect(found({ number }, [north, other, form, moved])).toContain(moved.id);
});
