const dayLength = 86_400_000;

/** Undefined if the calendar has no such day, or if no study could mean it. */
export function isoDate(year: number, month: number, day: number): string | undefined {
  if (year < 1900 || year > 2099) return undefined;
  const date = new Date(Date.UTC(year, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return undefined;
  return date.toISOString().slice(0, 10);
}

/** A spreadsheet's count of days as an ISO date and time, to the second and with no zone. */
export function momentOfSerial(serial: number, system: 1900 | 1904): string {
  // Excel counts a 29 February 1900 that never was.
  const dayZero = system === 1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 60 ? 31 : 30);
  return new Date(dayZero + Math.round((serial * dayLength) / 1000) * 1000).toISOString().slice(0, 19);
}
