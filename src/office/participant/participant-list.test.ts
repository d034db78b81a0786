import { expect, test, vi } from "vitest";
import { participant, study } from "../../../test/support/records.ts";
import { happened } from "../../../test/support/trial.ts";
import { foldLedger } from "../../study/ledger/fold.ts";
import { setLanguage } from "../../ui/text/i18n.ts";
import { findParticipants, whatComesNext } from "./participant-list.ts";

vi.stubGlobal("document", { documentElement: {} });
await setLanguage("en", "office");

test.each([
  ["", "", ["1101", "1202", "2101"]],
  [" １０１", "", ["1101", "2101"]],
  ["101", "south", ["2101"]],
])("searching for %j at the site %j finds %j", (typed, site, numbers) => {
  const { participants } = foldLedger(
    [participant("1101"), participant("1202"), participant("2101", { site: "south" })],
    study,
  );
  expect(findParticipants(participants, typed, site).map(({ current }) => current.number)).toEqual(numbers);
});

test("the list names a participant's next visit, or says that they have died", () => {
  const person = participant("1101");
  const next = (...records) =>
    whatComesNext(foldLedger([person, ...records], study).participants[0], study, "2026-03-02");
  const surgery = happened(person, "surgery", "2025-12-01", { side: "right" });
  expect(next(surgery)).toBe("3 months: Due");
  expect(next(surgery, happened(person, "death", "2026-02-01"))).toBe("Death");
});
