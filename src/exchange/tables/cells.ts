import type { FaultCode } from "../../base/fault-codes.ts";
import { type DateOrder, datesMeant } from "./date-spellings.ts";
import { plain } from "./plain.ts";

/** It is left to the caller to name a faulty cell and its place. */
export type CellReading<T> =
  | { kind: "value"; value: T }
  | { kind: "missing" }
  | { kind: "fault"; reason: FaultCode; details?: Readonly<Record<string, string | number>> };

const missing = /^(|NA|\.)$/i;
// SPSS writes zero as ".00", and a column in scientific format has 100 as "1.00E+02".
const ungrouped = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]\d+)?$/i;
const grouped = /^[+-]?[1-9]\d{0,2}([ .,'’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;
const commaEitherWay = /^[+-]?[1-9]\d{0,2},\d{3}$/;
// A Japanese keyboard's minus key gives the long-vowel mark.
const minus = /^[−‐‒–ー]/;
const raisedOrLowered = /[²³¹⁰-₉]/;

/** A lone point is always decimal, since that is how programs, this one included, write 66.667. */
export function numberIn(cell: string): CellReading<number> {
  if (/^\d{1,15}$/.test(cell)) return { kind: "value", value: Number(cell) };
  const text = plain(cell).replace(minus, "-");
  if (missing.test(text)) return { kind: "missing" };
  if (commaEitherWay.test(text)) {
    const [decimal, thousands] = [Number(text.replace(",", ".")), text.replace(",", "")];
    return fault("unclear-comma", { decimal, thousands });
  }
  const mark = ungrouped.test(text) ? "" : grouped.exec(text)?.[1];
  // Made plain, 10² would be 102.
  if (mark === undefined || raisedOrLowered.test(cell)) return fault("not-a-number");
  const value = Number(text.replaceAll(mark, "").replace(",", "."));
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return fault("too-large-a-number");
  return { kind: "value", value: value === 0 ? 0 : value };
}

/** The day as written, in ISO form. A time of day and its zone are dropped. */
export function dateIn(cell: string, order?: DateOrder): CellReading<string> {
  const text = plain(cell);
  if (missing.test(text)) return { kind: "missing" };
  const meant = datesMeant(text, order);
  if (!meant) return fault("not-a-date");
  const [first, second] = new Set(Object.values(meant.byOrder));
  if (first === undefined) return fault("no-such-day");
  if (meant.depends && order) {
    const value = meant.byOrder[order];
    return value ? { kind: "value", value } : fault("no-such-day-in-order");
  }
  if (second !== undefined) return fault("unclear-date", { first, second });
  if (meant.shortYear) return fault("short-year");
  return { kind: "value", value: first };
}

export function isMissing(cell: string): boolean {
  return missing.test(plain(cell));
}

function fault(reason: FaultCode, details?: Record<string, string | number>): CellReading<never> {
  return { kind: "fault", reason, details };
}
