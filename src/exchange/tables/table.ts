import { Fault } from "../../base/fault.ts";
import type { Encoding } from "./encoding.ts";
import { kindOf } from "./file-kind.ts";
import type { Source } from "./source.ts";
import { openText } from "./text-table.ts";

export { columnKey, looseKey, plain } from "./plain.ts";

export interface Row {
  /** Counted from 1 at the top of the file, so title, header and empty rows count too. */
  number: number;
  /** As many as the header has, unless the row is ragged. */
  cells: string[];
}

export interface Table {
  /** The file's name, and in brackets the sheet's if a workbook has several. */
  name: string;
  encoding: Encoding;
  /** As written in the file. */
  header: string[];
  /** The rows under the header that are not empty, in batches. Each call reads the file again. */
  rows(): AsyncGenerator<Row[]>;
}

export interface TableOptions {
  /** The header is the row that has the most of these, which tells it from a title. */
  columns: readonly string[];
  /** For text with no byte-order mark. */
  encoding?: string;
  /** A name, or a place counted from 1. */
  sheet?: string;
}

/** Opens a CSV, TSV or XLSX file, whatever its name, and finds its header. */
export async function openTable(source: Source, options: TableOptions): Promise<Table> {
  if ((await kindOf(source)) === "archive") {
    const { openWorksheet } = await import("./xlsx/worksheet-table.ts");
    return openWorksheet(source, options);
  }
  if (options.sheet !== undefined) {
    throw new Fault("needless-sheet", `${source.name} is text, and has no sheets. Leave out --sheet.`, {
      file: source.name,
    });
  }
  return openText(source, options);
}
