import { expect, test } from "vitest";
import { participant, response, study } from "../../../test/support/records.ts";
import { foldLedger } from "../ledger/fold.ts";
import { checkEvent, checkParticipant, reassigned } from "./input-checks.ts";

const today = "2026-03-02";
const first = participant("1101");
const ledger = foldLedger([first], study);
const [entry] = ledger.participants;
const codeOf = (check) => {
  try {
    check();
    return "accepted";
  } catch (fault) {
    return fault.code;
  }
};

test.each([
  [{ number: " ａ-０７ " }, "accepted"],
  [{ number: "１１０１" }, "number-taken"],
  [{ number: "" }, "bad-number"],
  [{ number: "two words" }, "bad-number"],
  [{ number: "=1+1" }, "bad-number"],
  [{ birthYear: "1906" }, "accepted"],
  [{ birthYear: "1905" }, "bad-birth-year"],
  [{ birthYear: "2027" }, "bad-birth-year"],
  [{ birthYear: "1950,5" }, "bad-birth-year"],
  [{ sex: "" }, "no-sex"],
  [{ sides: [] }, "no-side"],
])("a participant with %o is %s", (change, code) => {
  const typed = { ...first.content, number: "1102", birthYear: "1950", ...change };
  expect(codeOf(() => checkParticipant(typed, { roster: ledger.participants, today, needsSide: true }))).toBe(
    code,
  );
});

test("a participant who is corrected keeps their own number", () => {
  const typed = { ...first.content, birthYear: "１９５１" };
  expect(
    checkParticipant(typed, { roster: ledger.participants, today, needsSide: true }, entry),
  ).toMatchObject({
    number: "1101",
    birthYear: 1951,
  });
});

const event = { participant: first.id, side: "right", visit: null, note: "" };

test.each([
  ["surgery", "2028-03-02", "accepted"],
  ["surgery", "2028-03-03", "far-date"],
  ["surgery", "2026-02-29", "impossible-date"],
  ["surgery", "0026-03-01", "date-before-birth"],
  ["death", "2026-03-02", "accepted"],
  ["death", "2026-03-03", "future-date"],
  ["revision", "2026-03-01", "revision-before-surgery"],
  ["missed-visit", "2026-03-01", "no-visit-to-miss"],
])("%s on %s is %s", (kind, date, code) => {
  expect(codeOf(() => checkEvent({ ...event, event: kind, date }, entry, today))).toBe(code);
});

test("a withdrawal concerns both knees, whichever one the form showed", () => {
  expect(checkEvent({ ...event, event: "withdrawal", date: today }, entry, today).side).toBeNull();
});

test("of two participants with one number, a form moves to the other one", () => {
  const twin = participant("1101");
  const both = foldLedger([first, twin, response(first, "11111")], study);
  const to = { number: "1101", side: "right", visit: "before" };
  expect(reassigned(both.responses[0], to, both).participant).toBe(twin.id);

  const alone = foldLedger([first, response(first, "11111")], study);
  expect(codeOf(() => reassigned(alone.responses[0], to, alone))).toBe("same-place");
});
