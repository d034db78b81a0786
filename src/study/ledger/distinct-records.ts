import { compareText } from "../../base/ordering.ts";
import type { RawRecord, StudyRecord } from "../records/records.ts";
import type { SetAside } from "./ledger.ts";

/**
 * One readable record for each id. An exact copy is dropped, and any other record with that id is set aside.
 * `sorted` come in the order of their ids.
 */
export function distinctRecords(
  sorted: readonly RawRecord[],
  unreadable: ReadonlySet<RawRecord>,
): { records: StudyRecord[]; setAside: SetAside[] } {
  const records: StudyRecord[] = [];
  const setAside: SetAside[] = [];
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (sorted[end]?.id === sorted[start]?.id) end++;
    const copies = sorted.slice(start, end);
    let taken = false;
    for (const record of copies.length > 1 ? distinct(copies) : copies) {
      if (unreadable.has(record)) setAside.push({ reason: "unreadable", record });
      else if (taken) setAside.push({ reason: "reused-id", record });
      else records.push(record as StudyRecord);
      taken ||= !unreadable.has(record);
    }
  }
  return { records, setAside };
}

/** The copies are put in the order of their text, so that every device takes the same one. */
function distinct(copies: RawRecord[]): RawRecord[] {
  const byText = new Map(copies.map((record) => [JSON.stringify(record), record]));
  return [...byText].sort(([a], [b]) => compareText(a, b)).map(([, record]) => record);
}
