import { isBlank } from "../plain.ts";
import type { Row } from "../table.ts";
import type { ArchiveEntry } from "./archive.ts";
import { CellText } from "./cell-text.ts";
import { checkLimit, damaged } from "./faults.ts";
import { general } from "./number-format.ts";
import type { Workbook } from "./workbook.ts";
import { type Attributes, walk } from "./xml.ts";

/** The rows that are not empty, in batches. Each ends at its last cell that holds something. */
export function* rowsIn(part: ArchiveEntry, workbook: Workbook): Generator<Row[]> {
  const { file } = part;
  const ready: Row[] = [];
  let row: Row = { number: 0, cells: [] };
  let column = 0;
  let cell: Attributes = {};
  let hasFormula = false;
  let cellCount = 0;
  // After the cells come a button's anchor and the like, which also have elements named "row".
  let isPast = false;
  const value = new CellText(file, "v");
  const inline = new CellText(file, "t");
  const formula = new CellText(file, "f");
  const gatherers = [value, inline, formula];

  const startRow = ({ r }: Attributes) => {
    const number = r === undefined ? row.number + 1 : Number(r);
    if (!(number > row.number)) throw damaged(file, `the row after row ${row.number} is out of order`);
    checkLimit(file, "rows", number);
    row = { number, cells: [] };
    column = 0;
  };
  const startCell = (attributes: Attributes) => {
    cell = attributes;
    hasFormula = false;
    const next = cell.r === undefined ? column + 1 : columnIn(cell.r);
    if (next <= column) throw damaged(file, `the cells of row ${row.number} are out of order`);
    checkLimit(file, "columns", next);
    column = next;
  };
  const endCell = () => {
    const [stored, written, source] = [value.take(), inline.take(), formula.take()];
    // A formula that was never worked out must not pass for a missing answer.
    const isPending = hasFormula && stored === "" && cell.t !== "str";
    const text = written || (isPending ? `=${source}` : shown(stored, cell, workbook));
    if (text === undefined) throw damaged(file, `row ${row.number}, column ${column} cannot be read`);
    if (text === "") return;
    cellCount += column - row.cells.length;
    checkLimit(file, "cells", cellCount);
    while (row.cells.length < column - 1) row.cells.push("");
    row.cells.push(text);
  };

  const pieces = walk(part, {
    open(element, attributes) {
      if (isPast) return;
      if (element === "c") startCell(attributes());
      else if (element === "row") startRow(attributes());
      else for (const each of gatherers) each.open(element);
      if (element === "f") hasFormula = true;
    },
    text(text) {
      for (const each of gatherers) each.add(text);
    },
    close(element) {
      if (element === "sheetData") isPast = true;
      if (isPast) return;
      if (element === "c") endCell();
      else if (element === "row" && !row.cells.every(isBlank)) ready.push(row);
      else for (const each of gatherers) each.close(element);
    },
  });
  for (const _ of pieces) yield ready.splice(0);
}

/** 28 for "AB7". */
function columnIn(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) > 64; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column;
}

function shown(stored: string, { t = "n", s = "0" }: Attributes, workbook: Workbook): string | undefined {
  if (stored === "") return "";
  if (t === "s") return workbook.texts[Number(stored)];
  if (t === "b") return stored === "1" || stored === "true" ? "TRUE" : "FALSE";
  if (t === "d") return stored.replace(/T00:00:00(\.0+)?Z?$/, "");
  const number = Number(stored);
  if (t !== "n" || isBlank(stored) || !Number.isFinite(number)) return stored;
  return (workbook.formats[Number(s)] ?? general)(number);
}
