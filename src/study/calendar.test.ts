import { afterEach, describe, expect, test, vi } from "vitest";
import { isCalendarDate } from "../questionnaire/answers.ts";
import { addDays, addMonths, dateOf, timestampOf } from "./calendar.ts";

afterEach(() => void vi.unstubAllEnvs());

describe.each(["UTC", "Europe/Oslo", "America/Los_Angeles", "Pacific/Kiritimati"])("in %s", (zone) => {
  test("a day that the later month lacks becomes its last day", () => {
    vi.stubEnv("TZ", zone);
    expect(addMonths("2026-01-31", 1)).toBe("2026-02-28");
    expect(addMonths("2027-11-30", 3)).toBe("2028-02-29");
    expect(addMonths("2024-02-29", 12)).toBe("2025-02-28");
    expect(addMonths("2026-12-01", 120)).toBe("2036-12-01");
  });

  test("summer time moves no date", () => {
    vi.stubEnv("TZ", zone);
    expect(addDays("2026-03-01", 31)).toBe("2026-04-01");
    expect(addDays("2026-11-02", -14)).toBe("2026-10-19");
  });
});

test.each([
  ["Asia/Tokyo", "2026-01-01T08:30:00.000+09:00", "2026-01-01"],
  ["Asia/Kathmandu", "2026-01-01T05:15:00.000+05:45", "2026-01-01"],
  ["America/St_Johns", "2025-12-31T20:00:00.000-03:30", "2025-12-31"],
  ["UTC", "2025-12-31T23:30:00.000+00:00", "2025-12-31"],
])("a timestamp made in %s keeps the wall clock and its date", (zone, timestamp, date) => {
  vi.stubEnv("TZ", zone);
  expect(timestampOf(new Date("2025-12-31T23:30:00Z"))).toBe(timestamp);
  expect(dateOf(timestamp)).toBe(date);
});

test("only days that exist are dates", () => {
  const texts = ["2024-02-29", "2026-02-29", "2026-04-31", "2026-13-01", "2026-1-5", "05.01.2026", ""];
  expect(texts.filter(isCalendarDate)).toEqual(["2024-02-29"]);
});
