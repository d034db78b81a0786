import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { dateIn, numberIn } from "./cells.ts";
import { dateOrderIn } from "./date-order.ts";

beforeAll(() => vi.setSystemTime("2026-12-21"));
afterAll(() => vi.useRealTimers());

const value = (value) => ({ kind: "value", value });
const fault = (reason, details) => ({ kind: "fault", reason, details });

test.each(["", " ", "　", "NA", "na", ".", " ＮＡ "])("%j is missing", (cell) => {
  expect([numberIn(cell), dateIn(cell)]).toEqual([{ kind: "missing" }, { kind: "missing" }]);
});

describe("numbers", () => {
  test.each([
    [2, ["2", "02", " 2 ", "+2", "2.0", "2,0", "2.", "２", "2.000", "2.00E+00", "\u200e2"]],
    [71.5, ["71.5", "71,5", "７１．５", "７１，５", "7,15E+01"]],
    [-0.594, ["-0.594", "-0,594", "−0,594", "–.594", "－０．５９４", "ー0.594"]],
    [0, ["0", ".00", "-0,0"]],
    [1234.5, ["1234,500", "1 234,5", "1\u00a0234,5", "1\u202f234.5", "1.234,5", "1,234.5", "1'234.5"]],
    [1234567, ["1,234,567", "1.234.567", "1 234 567"]],
    [66.667, ["66.667", "66,6670"]],
  ])("%d is read however it is spelt", (number, cells) => {
    expect(cells.map(numberIn)).toEqual(cells.map(() => value(number)));
  });

  test("a comma before three digits is not guessed at", () => {
    expect(numberIn("1,234")).toEqual(fault("unclear-comma", { decimal: 1.234, thousands: "1234" }));
    expect(numberIn("2,000")).toEqual(fault("unclear-comma", { decimal: 2, thousands: "2000" }));
  });

  test.each(["ten", "-", "1 2", "0x10", "1e2", "1,2,3", "1,234,5", "21.12.2026", "10²", "½", "5%", "#N/A"])(
    "%j is no number",
    (cell) => expect(numberIn(cell)).toEqual(fault("not-a-number")),
  );

  test.each(["1E+999", "9007199254740993"])("%s cannot be held exactly", (cell) => {
    expect(numberIn(cell)).toEqual(fault("too-large-a-number"));
  });
});

describe("dates", () => {
  test.each([
    "2026-12-21",
    "2026-12-21T23:30:00.000-05:00",
    "2026-12-21T00:30Z",
    "2026-12-21 08:15:00",
    "20261221",
    "21.12.2026",
    "21. 12. 2026",
    "21.12.2026 kl. 08.15",
    "21.12.2026, 8:15 Uhr",
    "21/12/2026",
    "12/21/2026 8:15 PM",
    "21. desember 2026",
    "mandag 21. des. 2026",
    "21. Dez. 2026",
    "Montag, den 21. Dezember 2026",
    "21-Dec-2026",
    "21DEC2026",
    "December 21st, 2026",
    "2026/12/21",
    "２０２６／１２／２１",
    "2026年12月21日",
    "2026年12月21日（月）8時15分",
    "令和8年12月21日",
    "㋿８年１２月２１日",
    "R8.12.21",
    "R08/12/21",
    // 1 January 2026 is day 46023, and 21 December is 354 days later.
    "46377",
    "46377,75",
  ])("%s is 21 December 2026", (cell) => {
    expect(dateIn(cell)).toEqual(value("2026-12-21"));
  });

  test.each([
    ["3.4.2026", "2026-04-03"],
    ["04/04/2026", "2026-04-04"],
    ["3. März 2026", "2026-03-03"],
    ["17. mai 2026", "2026-05-17"],
    ["29.02.2024", "2024-02-29"],
    ["令和元年5月1日", "2019-05-01"],
    ["H31.4.30", "2019-04-30"],
    ["昭和20年8月15日", "1945-08-15"],
  ])("%s is %s", (cell, date) => {
    expect(dateIn(cell)).toEqual(value(date));
  });

  test.each([
    [
      "03/04/2026",
      fault("unclear-date", { first: "2026-04-03", second: "2026-03-04" }),
      "2026-04-03",
      "2026-03-04",
    ],
    [
      "03.04.26",
      fault("unclear-date", { first: "2026-04-03", second: "2003-04-26" }),
      "2026-04-03",
      "2026-03-04",
    ],
    ["21-Dec-45", fault("short-year"), "1945-12-21", "1945-12-21"],
  ])("%s needs an order", (cell, refusal, dmy, mdy) => {
    expect(dateIn(cell)).toEqual(refusal);
    expect([dateIn(cell, "dmy"), dateIn(cell, "mdy")]).toEqual([value(dmy), value(mdy)]);
  });

  test("a two-digit year is at most next year", () => {
    expect(dateIn("1.1.27", "dmy")).toEqual(value("2027-01-01"));
    expect(dateIn("1.1.28", "dmy")).toEqual(value("1928-01-01"));
  });

  test("an order refuses a date that goes against it, and leaves ISO dates alone", () => {
    expect(dateIn("21/12/2026", "mdy")).toEqual(fault("no-such-day-in-order"));
    expect(dateIn("2026-03-04", "dmy")).toEqual(value("2026-03-04"));
  });

  test.each(["29.02.2026", "2026-13-01", "31. april 2026", "R1.4.30", "H31.5.1", "9999-12-31", "99999"])(
    "%s is no real day",
    (cell) => expect(dateIn(cell)).toEqual(fault("no-such-day")),
  );

  test.each(["1955", "211226", "12/2026", "21. foo 2026", "X8.12.21", "2026-12-21 25:00", "2026-12-21?"])(
    "%s is no date",
    (cell) => expect(dateIn(cell)).toEqual(fault("not-a-date")),
  );

  test.each([
    [["03/04/2026", "21/12/2026", "", "2026-01-02", "99/99/2026"], "dmy"],
    [["03/04/26", "12/21/26"], "mdy"],
    [["03.04.26", "21.12.45"], "dmy"],
    [["03.04.26", "21.12.2026"], "dmy"],
    [["03/04/2026", "05/06/2026"], undefined],
    [["21/12/2026", "12/21/2026"], undefined],
    // In Japan these are days in 2026.
    [["26/12/21", "26/11/03"], undefined],
    [[], undefined],
  ])("the order of the column %j is %s", (column, order) => {
    expect(dateOrderIn(column)).toBe(order);
  });
});
