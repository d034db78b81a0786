/** In place of the answer to an item that was put and not answered. One that was never put is null. */
export const skipped = Symbol("skipped");

/** A score is a figure already rounded; a string is somebody's text. Only text needs guarding. */
export type Cell = string | number | { score: string } | typeof skipped | null;

export interface Column {
  name: string;
  label: string;
  /** A `code` is a number that stands for a category. A `time` is a timestamp, or only a date. */
  type: "code" | "integer" | "decimal" | "text" | "date" | "time";
  role: "key" | "participant" | "provenance" | "item" | "score" | "detail";
  values?: ReadonlyMap<string | number, string>;
  /** It may also hold values that have no label. */
  open?: boolean;
  decimals?: number;
  range?: readonly [min: number, max: number];
  /** Text that may run over several lines. */
  long?: boolean;
  /** It says yes or no to one option of a multiple choice. */
  option?: { item: string; question: string; code: number; label: string };
}

export interface ColumnOf<Row> extends Column {
  cell(row: Row): Cell;
  /** Only a column that says so goes into an anonymised export. */
  shared?: boolean;
}

export interface StudyTable {
  /** The file's name, without its ending. */
  name: string;
  columns: readonly Column[];
  /** Made as they are asked for, so that a large study's cells are never all in memory. */
  rows(): Iterable<Cell[]>;
}

export function tableOf<Row>(
  name: string,
  columns: readonly ColumnOf<Row>[],
  rows: () => Iterable<Row>,
): StudyTable {
  return {
    name,
    columns,
    *rows() {
      for (const row of rows()) yield columns.map(({ cell }) => cell(row));
    },
  };
}

export function textColumn<Row>(
  name: string,
  label: string,
  role: Column["role"],
  cell: (row: Row) => Cell | undefined,
  more: Partial<ColumnOf<Row>> = {},
): ColumnOf<Row> {
  return { name, label, type: "text", role, cell: (row) => cell(row) ?? null, ...more };
}

export const labelled = (labels: Record<string, string>) => new Map(Object.entries(labels));

export const noOrYes = new Map([
  [0, "No"],
  [1, "Yes"],
]);

export function textOf(cell: Cell): string {
  if (cell === null || cell === skipped) return "";
  return typeof cell === "object" ? cell.score : String(cell);
}
