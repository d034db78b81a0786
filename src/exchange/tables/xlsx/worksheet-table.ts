import { Fault } from "../../../base/fault.ts";
import { emptyFile } from "../file-kind.ts";
import { type Header, headerAmong, headRows } from "../header.ts";
import { columnKey } from "../plain.ts";
import type { Source } from "../source.ts";
import type { Row, Table, TableOptions } from "../table.ts";
import { checkLimit } from "./faults.ts";
import { openWorkbook, type Workbook, type Worksheet } from "./workbook.ts";
import { rowsIn } from "./worksheet-rows.ts";

interface Headed {
  sheet: Worksheet;
  header: Header;
}

export async function openWorksheet(source: Source, options: TableOptions): Promise<Table> {
  const file = source.name;
  const workbook = await openWorkbook(source);
  const nameOf = ({ name }: Worksheet) => (workbook.sheets.length > 1 ? `${file} [${name}]` : file);
  const named = options.sheet === undefined ? undefined : sheetNamed(file, workbook.sheets, options.sheet);
  const headed = (named ? [named] : workbook.sheets).flatMap((sheet) => {
    const header = headerAmong(topOf(sheet, workbook), options.columns);
    return header ? [{ sheet, header }] : [];
  });
  const chosen = choose(file, headed);
  if (!chosen) throw emptyFile(named ? nameOf(named) : file);
  const { sheet, header } = chosen;

  function* body(): Generator<Row[]> {
    for (const rows of rowsIn(sheet.part, workbook)) yield rows.filter((row) => row.number > header.number);
  }
  // A note beside the table gets a column without a name, as it does when Excel saves CSV. This pass
  // also reaches the checksum before any row is trusted.
  let width = header.cells.length;
  let height = 1;
  for (const rows of body()) {
    for (const { cells } of rows) width = Math.max(width, cells.length);
    height += rows.length;
  }
  checkLimit(file, "cells", width * height);
  const widen = (cells: string[]) => {
    while (cells.length < width) cells.push("");
    return cells;
  };

  return {
    name: nameOf(sheet),
    encoding: { label: "utf-8", guessed: false },
    header: widen(header.cells),
    async *rows() {
      for (const rows of body()) yield rows.map(({ number, cells }) => ({ number, cells: widen(cells) }));
    },
  };
}

function topOf(sheet: Worksheet, workbook: Workbook): Row[] {
  const top: Row[] = [];
  for (const rows of rowsIn(sheet.part, workbook)) {
    top.push(...rows.slice(0, headRows - top.length));
    if (top.length === headRows) break;
  }
  return top;
}

function sheetNamed(file: string, sheets: readonly Worksheet[], wanted: string): Worksheet {
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => columnKey(name) === columnKey(wanted)) ??
    sheets.filter(({ hidden }) => !hidden)[Number(wanted) - 1];
  if (sheet) return sheet;
  throw new Fault("unknown-sheet", `${file} has no sheet "${wanted}". Its sheets are: ${listed(sheets)}.`, {
    file,
    sheet: wanted,
    sheets: listed(sheets),
  });
}

function choose(file: string, headed: readonly Headed[]): Headed | undefined {
  const most = headed.reduce((most, { header }) => Math.max(most, header.known), 0);
  // A sheet that lacks a column or two is a rival too. A codebook, with one name in each row, is not.
  const fitting = headed.filter(({ header }) => most === 0 || header.known > most / 2);
  const visible = fitting.filter(({ sheet }) => !sheet.hidden);
  const rivals = visible.length > 0 ? visible : fitting;
  if (rivals.length < 2 || most === 0) return rivals[0];
  const sheets = listed(rivals.map(({ sheet }) => sheet));
  throw new Fault(
    "several-sheets",
    `${file} has the columns on several sheets: ${sheets}. Choose one with --sheet.`,
    { file, sheets },
  );
}

function listed(sheets: readonly Worksheet[]): string {
  return sheets.map(({ name }) => `"${name}"`).join(", ");
}
