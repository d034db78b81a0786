import {
  kneeOf,
  type Observation,
  type ObservationKey,
  type Variable,
} from "../../analysis/measurement/sample.ts";
import { groupBy } from "../../base/ordering.ts";
import type { Instrument } from "../../questionnaire/instrument.ts";
import { reservedColumns } from "../../questionnaire/reserved.ts";
import { numberIn } from "../tables/cells.ts";
import { columnKey, looseKey, plain } from "../tables/plain.ts";
import type { Table } from "../tables/table.ts";
import { type AnswerColumn, findAnswerColumns, readAnswers } from "./answer-columns.ts";
import type { PassedOver } from "./rival-columns.ts";
import { allNames, Rows } from "./rows.ts";
import { checkRows } from "./scored-table.ts";
import { headers, idIn, sidesIn, visitHeaders } from "./words.ts";

const keyColumns = {
  participant: headers.participant,
  visit: visitHeaders,
  side: headers.side,
  conflict: [],
};
export const slotColumns = allNames(keyColumns);

/** Unlike scoring, statistics need all the rows in memory. */
const mostRows = 200_000;

interface Line extends ObservationKey {
  row: number;
  cells: readonly string[];
  doubt?: Observation["doubt"];
}

export interface FurtherColumn extends Variable {
  /** Neither a score of the instrument, nor a column that exports add, nor without any number. */
  offered: boolean;
  /** Its first cell that is neither a number nor missing. */
  fault: { row: number; value: string } | undefined;
}

/** A file with a row for each participant, visit and perhaps side. */
export interface VisitTable {
  name: string;
  /** Their visits are as `visitKey` has them. */
  lines: Line[];
  further: FurtherColumn[];
  passedOver: readonly PassedOver[];
}

export function visitKey(name: string): string {
  return columnKey(textIn(name));
}

/** `visitOf` turns a visit's other names into the one that the lines are to have. */
export async function readVisitTable(
  table: Table,
  {
    answers = [],
    scores = [],
    visitOf = visitKey,
  }: {
    answers?: readonly AnswerColumn[];
    scores?: readonly string[];
    visitOf?: (cell: string) => string;
  } = {},
): Promise<VisitTable> {
  const taken = new Set(answers.map(({ name }) => looseKey(name)));
  const free = (names: readonly string[]) => names.filter((name) => !taken.has(looseKey(name)));
  const { participant, visit, side } = keyColumns;
  const rows = await Rows.of(
    table,
    { participant: free(participant), visit: free(visit), side: free(side), conflict: [] },
    { needed: ["participant", "visit"], most: mostRows },
  );
  rows.throwIfFaulty();
  const lines = rows.all.map((row): Line => {
    const sides = sidesIn(rows.cell(row, "side"));
    return {
      row: row.number,
      cells: row.cells,
      participant: textIn(rows.cell(row, "participant")),
      visit: visitOf(rows.cell(row, "visit")),
      // A register's own codes, such as 1 and 2, pair rows as well as words do.
      side: sides.kind === "value" ? sides.value.join(" ") : columnKey(textIn(rows.cell(row, "side"))),
      ...(rows.cell(row, "conflict").includes("same-number") && { doubt: "sharedNumber" }),
    };
  });

  const { unused } = rows;
  const further = table.header.map(plain).flatMap((column, index) => {
    if (!unused.includes(column) || taken.has(looseKey(column))) return [];
    const isOurs = [...reservedColumns, ...scores].includes(looseKey(column));
    return furtherColumn(column, index, lines, isOurs);
  });
  return { name: table.name, lines, further, passedOver: rows.passedOver };
}

export async function readForms(table: Table, instrument: Instrument, prefix: string) {
  const { columns: answers, passedOver } = await findAnswerColumns(instrument, table, prefix);
  await checkRows(table, answers);
  const read = await readVisitTable(table, {
    answers,
    scores: instrument.scores.map(({ column }) => column),
  });
  const forms = read.lines.map(({ cells, ...line }) => ({
    ...line,
    answers: readAnswers(answers, cells).answers,
  }));
  return { ...read, forms, passedOver: [...passedOver, ...read.passedOver] };
}

/** The lines of that visit which share their participant and side with another. */
export function repeatsIn({ lines }: VisitTable, visit: string): Line[] {
  const named = lines.filter((line) => line.visit === visit && line.participant);
  return [...groupBy(named, kneeOf).values()].filter(({ length }) => length > 1).flat();
}

function textIn(cell: string): string {
  const read = idIn(cell);
  return read.kind === "value" ? read.value : "";
}

function furtherColumn(
  column: string,
  index: number,
  lines: readonly Line[],
  isOurs: boolean,
): FurtherColumn {
  const texts = lines.map(({ cells }) => cells[index] ?? "");
  // Beside 62,5 it is clear that 66,667 is not in the thousands.
  const hasDecimalComma = texts.some(
    (text) => /^[^.,]*,[^.,]*$/.test(text) && numberIn(text).kind === "value",
  );
  const readings = texts.map((text) => {
    const reading = numberIn(text);
    const isSettled = hasDecimalComma && reading.kind === "fault" && reading.reason === "unclear-comma";
    return isSettled ? numberIn(plain(text).replace(",", ".")) : reading;
  });
  const faulty = readings.findIndex(({ kind }) => kind === "fault");
  const line = lines[faulty];
  const values = readings.map((reading) => (reading.kind === "value" ? reading.value : undefined));
  return {
    column,
    offered: !isOurs && values.some((value) => value !== undefined),
    fault: line && { row: line.row, value: (texts[faulty] ?? "").slice(0, 40) },
    // Made when asked for, since most columns of an export never are.
    get cells() {
      return lines.map(({ participant, visit, side }, at) => ({
        participant,
        visit,
        side,
        value: values[at],
      }));
    },
  };
}
