import { Readable, type Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { instrumentIds, loadInstrument } from "../../instruments/index.ts";
import { type Omission, omissions, sampleOf, type Visits } from "../analysis/measurement/sample.ts";
import { scalesOf } from "../analysis/measurement/scales.ts";
import { Fault, messageOf } from "../base/fault.ts";
import { groupBy } from "../base/ordering.ts";
import { measurementJson } from "../exchange/export/measurement-json.ts";
import { answerColumnNames } from "../exchange/import/answer-columns.ts";
import { passedOverNote } from "../exchange/import/rival-columns.ts";
import {
  type FurtherColumn,
  readForms,
  readVisitTable,
  repeatsIn,
  slotColumns,
  type VisitTable,
  visitKey,
} from "../exchange/import/visit-table.ts";
import { openTable } from "../exchange/tables/open-table.ts";
import { looseKey } from "../exchange/tables/plain.ts";
import type { Table, TableOptions } from "../exchange/tables/table.ts";
import type { Instrument } from "../questionnaire/instrument.ts";
import { checkOptions } from "../scoring/score.ts";
import { openInput } from "./input-file.ts";
import { namedInstrument } from "./named-instrument.ts";

export interface Streams {
  stdin: AsyncIterable<Uint8Array>;
  stdout: Writable;
  stderr: Writable;
}

export interface Options {
  at: string;
  retest?: string;
  baseline?: string;
  with?: string;
  correlate?: string[];
  components?: number;
  rule?: string;
  prefix?: string;
  encoding?: string;
  sheet?: string;
}

const whyLeftOut: Record<Omission, string> = {
  unidentified: "without a participant or visit",
  sharedNumber: "because two participants have the number",
  repeated: "because they share a participant, side and visit",
  otherVersion: "because they are of another version",
  excluded: "because the survey excludes them",
};

export async function measureFile(
  id: string,
  path: string,
  options: Options,
  streams: Streams,
): Promise<void> {
  const { rule, prefix = "", encoding, sheet, components } = options;
  const instrument = await namedInstrument(id);
  const scales = scalesOf(instrument, rule);
  if (scales.length === 0) throw await noScale(instrument);
  checkOptions(instrument, { rule });

  const notes: string[] = [];
  async function read<T extends VisitTable>(
    file: string,
    how: TableOptions,
    reader: (table: Table) => Promise<T>,
  ): Promise<T> {
    const input = await openInput(file, streams.stdin);
    try {
      const table = await openTable(input, how);
      const result = await reader(table);
      if (table.encoding.guessed) notes.push(`${table.name} was read as ${table.encoding.label}.`);
      notes.push(...result.passedOver.map((column) => passedOverNote(table.name, column)));
      return result;
    } finally {
      await input.close();
    }
  }
  const columns = [...slotColumns, ...answerColumnNames(instrument, prefix)];
  const own = await read(path, { columns, encoding, sheet }, (table) => readForms(table, instrument, prefix));
  const sample = sampleOf(instrument, own.forms, visitsIn(own, options));
  notes.push(...lookalikeNotes(own, sample.visits));
  for (const why of omissions) notes.push(...leftOutNote(own, sample.leftOut[why], why));

  const tables: VisitTable[] = [own];
  if (options.with !== undefined) {
    const other = await read(options.with, { columns: slotColumns }, readVisitTable);
    notes.push(...leftOutNote(other, repeatsIn(other, visitIn(other, options.at)), "repeated"));
    tables.push(other);
  }
  const variables = options.correlate
    ? options.correlate.flatMap((name) => namedColumns(tables, name))
    : numericColumns(tables, notes);

  const json = measurementJson(instrument, scales, sample, { variables, components });
  for (const note of notes) streams.stderr.write(`${note}\n`);
  await pipeline(Readable.from([json]), streams.stdout, { end: false }).catch((error: unknown) => {
    // The reader has all it wants, as with `| head`.
    if (error instanceof Error && "code" in error && error.code === "EPIPE") return;
    throw new Fault("unwritable-output", `The figures could not all be written: ${messageOf(error)}.`);
  });
}

async function noScale({ id }: Instrument): Promise<Fault> {
  const shipped = await Promise.all(instrumentIds.map(loadInstrument));
  const known = shipped.filter((each) => scalesOf(each).length > 0).map((each) => each.id);
  return new Fault(
    "no-summed-scale",
    `${id} has no score that adds up two or more items, so it has no measurement properties. These have: ${known.join(", ")}.`,
  );
}

function visitsIn(table: VisitTable, options: Options): Visits {
  const at = visitIn(table, options.at);
  const [retest, baseline] = (["retest", "baseline"] as const).map((option) => {
    const name = options[option];
    const visit = name === undefined ? undefined : visitIn(table, name);
    if (visit === at) throw new Fault("same-visit", `--${option} has to be another visit than --at.`);
    return visit;
  });
  return { at, retest, baseline };
}

function visitIn({ name: file, lines }: VisitTable, name: string): string {
  const known = [...new Set(lines.map(({ visit }) => visit))].filter(Boolean);
  if (known.includes(visitKey(name))) return visitKey(name);
  const offer = known.length > 0 ? `Its visits are: ${listed(known)}.` : "Its visit column is empty.";
  throw new Fault("unknown-visit", `${file} has no visit "${name}". ${offer}`);
}

/** "3 m" beside "3m" is more likely a slip than a visit, but only its author can say. */
function lookalikeNotes({ name, lines }: VisitTable, visits: Visits): string[] {
  const bare = (visit: string) => visit.replace(/[^\p{L}\p{N}]/gu, "");
  const chosen = Object.values(visits).filter((visit) => visit !== undefined);
  return [...groupBy(lines, ({ visit }) => visit)].flatMap(([visit, own]) => {
    const like = !chosen.includes(visit) && chosen.find((each) => bare(each) === bare(visit));
    const rows = own.map(({ row }) => row);
    return like ? `${name}: rows left out because "${visit}" is not "${like}": ${listed(rows)}.` : [];
  });
}

function namedColumns(tables: readonly VisitTable[], name: string): FurtherColumn[] {
  const found = tables.flatMap((table) =>
    table.further
      .filter(({ column }) => looseKey(column) === looseKey(name))
      .map((column) => {
        if (column.fault) throw new Fault("bad-rows", notANumber(table, column));
        return column;
      }),
  );
  if (found.length > 0) return found;
  const known = tables.flatMap(({ further }) =>
    further.filter(({ offered }) => offered).map(({ column }) => column),
  );
  const offer = known.length > 0 ? `Those with numbers are: ${listed(known)}.` : "None has numbers.";
  throw new Fault("missing-column", `There is no further column "${name}" to correlate with. ${offer}`);
}

function numericColumns(tables: readonly VisitTable[], notes: string[]): FurtherColumn[] {
  return tables.flatMap((table) => {
    const offered = table.further.filter((column) => column.offered);
    for (const column of offered)
      if (column.fault) notes.push(`${notANumber(table, column)} The column is not correlated.`);
    return offered.filter(({ fault }) => !fault);
  });
}

function notANumber({ name }: VisitTable, { column, fault }: FurtherColumn): string {
  return `${name}, row ${fault?.row}, column ${column}: ${JSON.stringify(fault?.value)} is not clearly a number.`;
}

function leftOutNote({ name }: VisitTable, lines: readonly { row: number }[], why: Omission): string[] {
  const rows = lines.map(({ row }) => row).sort((a, b) => a - b);
  return rows.length > 0 ? [`${name}: rows left out ${whyLeftOut[why]}: ${listed(rows)}.`] : [];
}

const mostListed = 20;

function listed(all: readonly (string | number)[]): string {
  const more = all.length - mostListed;
  return all.slice(0, mostListed).join(", ") + (more > 0 ? ` and ${more} more` : "");
}
