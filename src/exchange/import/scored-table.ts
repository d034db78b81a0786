import { Fault } from "../../base/fault.ts";
import type { Instrument } from "../../questionnaire/instrument.ts";
import { flagsCell, scoreCell } from "../../scoring/cells.ts";
import { ItemMeans } from "../../scoring/item-means.ts";
import { flagsRaised, type ScoreOptions, score } from "../../scoring/score.ts";
import { csvLine } from "../tables/csv.ts";
import { columnKey } from "../tables/plain.ts";
import type { Row, Table } from "../tables/table.ts";
import { type AnswerColumn, findAnswerColumns, readAnswers } from "./answer-columns.ts";
import { type PassedOver, placesOf, refuseIfRepeated } from "./rival-columns.ts";

const faultsListed = 10;

interface Options extends ScoreOptions {
  prefix: string;
  imputes?: boolean;
  onPassedOver?: (column: PassedOver) => void;
}

/**
 * A table with its scores added, as pieces of CSV text. The whole table is checked before the first
 * piece, so a faulty one yields nothing.
 */
export async function* scoredTable(
  instrument: Instrument,
  table: Table,
  { prefix, imputes = false, onPassedOver, ...options }: Options,
): AsyncGenerator<string> {
  const { columns, passedOver } = await findAnswerColumns(instrument, table, prefix);
  for (const column of passedOver) onPassedOver?.(column);
  await checkRows(table, columns);
  const cohortOf = imputes ? await cohortsIn(table, instrument, columns) : undefined;

  const added = [...instrument.scores.map((rule) => rule.column), "flags"];
  const isKept = table.header.map((name) => !added.includes(columnKey(name)));
  const kept = (cells: readonly string[]) => cells.filter((_, index) => isKept[index]);
  const line = ({ cells }: Row) => {
    const { answers } = readAnswers(columns, cells);
    const scores = score(instrument, answers, cohortOf ? { ...options, cohort: cohortOf(cells) } : options);
    const flags = flagsCell(scores, flagsRaised(instrument, answers, scores));
    return csvLine([...kept(cells), ...Object.values(scores).map(scoreCell), flags]);
  };

  yield csvLine([...kept(table.header), ...added]);
  for await (const rows of table.rows()) yield rows.map(line).join("");
}

/** A row's cohort is the rows of the same visit, or the whole file if it has no such column. */
async function cohortsIn(table: Table, instrument: Instrument, columns: readonly AnswerColumn[]) {
  const [visitColumn = -1] = placesOf(table, ["visit"]);
  if (visitColumn >= 0) refuseIfRepeated(table, visitColumn);
  const cohorts = new Map<string, ItemMeans>();
  function cohortOf(cells: readonly string[]): ItemMeans {
    const visit = columnKey(cells[visitColumn] ?? "");
    const cohort = cohorts.get(visit) ?? new ItemMeans(instrument);
    cohorts.set(visit, cohort);
    return cohort;
  }
  for await (const rows of table.rows()) {
    for (const { cells } of rows) cohortOf(cells).add(readAnswers(columns, cells).answers);
  }
  return cohortOf;
}

export async function checkRows(table: Table, columns: readonly AnswerColumn[]): Promise<void> {
  const listed: string[] = [];
  let count = 0;
  const note = (fault: string) => {
    if (++count <= faultsListed) listed.push(fault);
  };
  try {
    for await (const rows of table.rows()) {
      for (const row of rows) for (const fault of faultsIn(row, table, columns)) note(fault);
    }
  } catch (error) {
    if (!(error instanceof Fault) || count === 0) throw error;
    note(error.message);
  }
  if (count === 0) return;
  if (count > listed.length) listed.push(`That is the first ${listed.length} of ${count} faults.`);
  throw new Fault("bad-rows", listed.join("\n"), { file: table.name, count });
}

function faultsIn(
  { number, cells }: Row,
  { name, header }: Table,
  columns: readonly AnswerColumn[],
): string[] {
  if (cells.length !== header.length) {
    const size = cells.length === 1 ? "1 cell" : `${cells.length} cells`;
    return [
      `${name}, row ${number} has ${size}, but the header has ${header.length}. ` +
        (cells.length > header.length
          ? "A cell that holds the separator needs quotation marks around it."
          : "Give it an empty cell for each missing one, or remove the row if it is a note."),
    ];
  }
  return readAnswers(columns, cells).bad.map(
    ({ column, value, expected }) =>
      `${name}, row ${number}, column ${column}: ${shown(value)} is not a valid answer. Expected ${expected}.`,
  );
}

function shown(value: string): string {
  return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
}
