import type { Encoding } from "./encoding.ts";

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
