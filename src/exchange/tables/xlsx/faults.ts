import { Fault } from "../../../base/fault.ts";
import { limits, MiB } from "../../../base/limits.ts";

export function damaged(file: string, reason: string): Fault {
  return new Fault(
    "damaged-workbook",
    `${file} is damaged: ${reason}. Copy it again, or open it in Excel and save it anew.`,
    { file },
  );
}

const measures: Record<keyof typeof limits.workbook, string> = {
  bytes: "MiB",
  unpackedBytes: "MiB of sheets when unpacked",
  heldBytes: "MiB of texts or styles when unpacked",
  sheets: "sheets",
  numberFormats: "number formats",
  rows: "rows",
  columns: "columns",
  cellLength: "characters in one cell",
  cells: "cells, counting the empty ones",
};

export function checkLimit(file: string, limit: keyof typeof measures, amount: number): void {
  if (amount <= limits.workbook[limit]) return;
  const most = limits.workbook[limit] / (measures[limit].startsWith("MiB") ? MiB : 1);
  throw new Fault(
    "workbook-too-large",
    `${file} has more than ${most.toLocaleString("en")} ${measures[limit]}. ` +
      'Save the table as "CSV UTF-8" and use that file.',
    { file, limit, most },
  );
}
