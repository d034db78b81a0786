import { Fault } from "../../base/fault.ts";
import { type Answers, decimalsOf, isAnswerTo } from "../../questionnaire/answers.ts";
import { type Field, fieldsOf, holdsNumber } from "../../questionnaire/fields.ts";
import type { Instrument } from "../../questionnaire/instrument.ts";
import { fillerOf } from "../../questionnaire/parts.ts";

type Item = Extract<Field, { type: "choice" | "analogue" | "measure" }>;

/** Dates and texts play no part in a score. */
const itemsOf = (instrument: Instrument): Item[] => fieldsOf(instrument).filter(holdsNumber);

import { numberIn } from "../tables/cells.ts";
import { looseKey, plain } from "../tables/plain.ts";
import type { Table } from "../tables/table.ts";
import { nameAt, type PassedOver, placesOf, refuseIfRepeated, rivalColumns } from "./rival-columns.ts";

/** A column of a file that holds one item, or one digit for each of several. */
export interface AnswerColumn {
  index: number;
  name: string;
  items: [Item, ...Item[]];
}

export interface BadCell {
  column: string;
  value: string;
  /** What the cell could have held, in words. */
  expected: string;
  /** The same in figures alone, for any language. */
  allowed: string;
}

/** Every name under which a file may hold an instrument's answers. */
export function answerColumnNames(instrument: Instrument, prefix: string): string[] {
  const names = [...itemsOf(instrument).flatMap(namesOf), ...statesOf(instrument).map((state) => state.name)];
  return names.map((name) => prefix + name);
}

/** Two columns that could hold the same item. */
interface Rivals {
  item: Item;
  read: AnswerColumn;
  ignored: AnswerColumn;
  /** Whether their names alone show which one to read. */
  certain: boolean;
}

/** Where two columns could hold one item, either `passedOver` names the one that is not read, or it throws. */
export async function findAnswerColumns(
  instrument: Instrument,
  table: Table,
  prefix: string,
): Promise<{ columns: AnswerColumn[]; passedOver: PassedOver[] }> {
  const find = (names: readonly string[], items: AnswerColumn["items"]): AnswerColumn[] =>
    placesOf(
      table,
      names.map((name) => prefix + name),
    ).map((index) => ({ index, name: nameAt(table, index), items }));
  const found = new Map(itemsOf(instrument).map((item) => [item, find(namesOf(item), [item])]));
  const isFound = (item: Item) => Boolean(found.get(item)?.length);

  const soleSet = soleSetOfNames(instrument, (name) => placesOf(table, [prefix + name]).length > 0);
  const certain = new Map<Item, AnswerColumn | undefined>();
  for (const item of found.keys()) {
    // An id such as eq_vas says more than its alias vas, which could be any scale.
    const idSaysMore = item.inFiles?.aliases?.every((alias) =>
      looseKey(item.id).endsWith(`_${looseKey(alias)}`),
    );
    const name = soleSet?.get(item) ?? (idSaysMore ? item.id : undefined);
    if (name) certain.set(item, find([name], [item])[0]);
  }
  for (const { name, items } of statesOf(instrument)) {
    const [state] = find([name], items);
    if (!state) continue;
    // Beside a full set of item columns, "state" may well be where the patient lives.
    if (!items.every(isFound)) for (const item of items) certain.set(item, state);
    for (const item of items) found.get(item)?.push(state);
  }

  function standsAmongTheOthers({ index, items: [own] }: AnswerColumn): boolean {
    const places = [...certain].flatMap(([item, column]) =>
      item !== own && soleSet?.has(item) && column ? column.index : [],
    );
    return places.some((place) => place < index) && places.some((place) => place > index);
  }
  const chosen = new Set<AnswerColumn>();
  const rivals: Rivals[] = [];
  for (const [item, candidates] of found) {
    const read = certain.get(item) ?? candidates[0];
    if (!read) continue;
    refuseIfRepeated(table, read.index);
    chosen.add(read);
    for (const ignored of candidates.filter(({ index }) => index !== read.index)) {
      // A rival that stands among the other items, while the named column stands apart, leaves room for doubt.
      const isOutOfPlace = standsAmongTheOthers(ignored) && !standsAmongTheOthers(read);
      const isNamed = read === certain.get(item) && ignored.items.length === 1;
      rivals.push({ item, read, ignored, certain: isNamed && !isOutOfPlace });
    }
  }
  // A file may hold only one of the parts, since different people fill them in.
  const parts = new Set(
    itemsOf(instrument)
      .filter(isFound)
      .map(({ part }) => part),
  );
  const rules = JSON.stringify([instrument.scores, instrument.flags]);
  // Of a staff form's many fields, a file needs only those that something is computed from.
  const isUsed = ({ id, part }: Item) =>
    fillerOf(instrument, part) === "patient" || rules.includes(`"${id}"`);
  const isNeeded = (item: Item) =>
    parts.size === 0
      ? !item.inFiles?.optional
      : !item.inFiles?.optional && parts.has(item.part) && isUsed(item);
  const missing = itemsOf(instrument).filter((item) => !isFound(item) && isNeeded(item));
  if (missing.length > 0) throw missingColumns(instrument, table, prefix, missing);

  await refuseIfTheyDiffer(
    table,
    rivals.filter(({ certain }) => !certain),
  );
  // A state column is a rival of each of its items, but is told of once.
  const told = rivals.filter(({ item, ignored }) => item === ignored.items[0]);
  return { columns: [...chosen].sort((a, b) => a.index - b.index), passedOver: told.map(passedOver) };
}

/**
 * The items' ids are one set of names, their first aliases another, and so on. If a file has the whole of
 * just one set, as MO, SC, UA, PD and AD, then a column from another set, as pain, is there for another reason.
 */
function soleSetOfNames(
  instrument: Instrument,
  has: (name: string) => boolean,
): Map<Item, string> | undefined {
  const items = itemsOf(instrument).filter(
    (item) => !item.inFiles?.optional && namesOf(item).length > 1 && namesOf(item).some(has),
  );
  if (items.length < 2) return undefined;
  const count = Math.min(...items.map((item) => namesOf(item).length));
  const whole = Array.from(
    { length: count },
    (_, set) => new Map(items.map((item) => [item, namesOf(item)[set] ?? ""])),
  ).filter((names) => [...names.values()].every(has));
  return whole.length === 1 ? whole[0] : undefined;
}

/** A rival that never gives another answer than the column that is read makes no difference. */
async function refuseIfTheyDiffer(table: Table, rivals: readonly Rivals[]): Promise<void> {
  if (rivals.length === 0) return;
  for await (const rows of table.rows()) {
    for (const { number, cells } of rows.filter(({ cells }) => cells.length === table.header.length)) {
      for (const pair of rivals) {
        const other = readAnswers([pair.ignored], cells);
        const answer = other.bad.length === 0 ? other.answers[pair.item.id] : undefined;
        if (answer !== undefined && answer !== readAnswers([pair.read], cells).answers[pair.item.id])
          throw rivalColumns(table.name, passedOver(pair), number);
      }
    }
  }
}

function passedOver({ item, read, ignored }: Rivals): PassedOver {
  return { meaning: item.id, read: read.name, ignored: ignored.name };
}

export function readAnswers(
  columns: readonly AnswerColumn[],
  cells: readonly string[],
): { answers: Answers; bad: BadCell[] } {
  const answers: Answers = {};
  const bad: BadCell[] = [];
  for (const { index, name, items } of columns) {
    const value = cells[index] ?? "";
    const number = codeIn(value, items[0]);
    if (number === undefined) continue;
    const codes = items.length === 1 ? [number] : [...String(number)].map(Number);
    let fits = codes.length === items.length;
    for (const [place, item] of items.entries()) {
      const code = codes[place] ?? Number.NaN;
      if (isAnswerTo(item, code)) answers[item.id] = code;
      else if (!item.inFiles?.missingCodes?.includes(code)) fits = false;
    }
    if (!fits) bad.push({ column: name, value, expected: expectedIn(items), allowed: allowedIn(items) });
  }
  return { answers, bad };
}

/** Undefined for a missing answer, and NaN for anything but a number. */
function codeIn(cell: string, item: Item): number | undefined {
  // Where no answer is in the thousands, 2,000 is 2 with three decimals.
  const read = numberIn(item.type === "choice" || item.max < 1000 ? cell.replace(",", ".") : cell);
  if (read.kind !== "fault") return read.kind === "value" ? read.value : undefined;
  const letter = item.type === "choice" && item.inFiles?.letters && /^[a-z]$/.exec(looseKey(cell))?.[0];
  return (letter ? item.codes[letter.charCodeAt(0) - "a".charCodeAt(0)] : undefined) ?? Number.NaN;
}

function expectedIn(items: AnswerColumn["items"]): string {
  const [item] = items;
  const codes = item.type === "choice" ? item.codes.join(", ") : rangeOf(item);
  const missing = item.inFiles?.missingCodes?.join(" or ");
  if (items.length === 1) return `${codes}, or ${missing ? `${missing} or ` : ""}a blank for no answer`;
  return `${items.length} digits, each one of ${codes}${missing ? `, or ${missing} for no answer` : ""}`;
}

function allowedIn([item]: AnswerColumn["items"]): string {
  return item.type === "choice"
    ? item.codes.join(", ")
    : `${item.min.toFixed(decimalsOf(item))}–${item.max.toFixed(decimalsOf(item))}`;
}

function rangeOf(item: Exclude<Item, { type: "choice" }>): string {
  const [range, decimals] = [`from ${item.min} to ${item.max}`, decimalsOf(item)];
  return decimals === 0
    ? `a whole number ${range}`
    : `a number ${range} with at most ${decimals} decimal${decimals > 1 ? "s" : ""}`;
}

function namesOf(item: Item): string[] {
  return [item.id, ...(item.inFiles?.aliases ?? [])];
}

function statesOf(instrument: Instrument): { name: string; items: AnswerColumn["items"] }[] {
  return instrument.scores.flatMap((rule) => {
    if (rule.type !== "state" || !rule.inFiles) return [];
    const [first, ...others] = rule.items.flatMap((id) =>
      itemsOf(instrument).filter((item) => item.id === id),
    );
    return first ? [{ name: rule.inFiles.column, items: [first, ...others] }] : [];
  });
}

function missingColumns(instrument: Instrument, table: Table, prefix: string, missing: Item[]): Fault {
  const columns = listed(missing.map((item) => prefix + item.id));
  const lines = [
    `${table.name} lacks ${missing.length === 1 ? "a column" : "columns"} that ${instrument.id} needs: ${columns}.`,
    `Its columns are: ${listed(table.header.map((name) => plain(name).slice(0, 40)))}.`,
  ];
  for (const state of statesOf(instrument)) {
    lines.push(`One column ${prefix}${state.name} with ${state.items.length} digits would do as well.`);
  }
  const prefixes = prefixesIn(instrument, table.header);
  if (prefixes.length > 0) {
    lines.push(
      `Try ${prefixes.map((found) => (found ? `--prefix ${found}` : "without --prefix")).join(" or ")}.`,
    );
  }
  return new Fault("missing-column", lines.join("\n"), { file: table.name, columns });
}

/** The prefixes with which the header would have every item that is needed. */
function prefixesIn(instrument: Instrument, header: readonly string[]): string[] {
  const keys = header.map(looseKey);
  const [first = [], ...others] = itemsOf(instrument)
    .filter((item) => !item.inFiles?.optional)
    .map((item) =>
      namesOf(item)
        .map(looseKey)
        .flatMap((name) => keys.filter((key) => key.endsWith(name)).map((key) => key.slice(0, -name.length))),
    );
  return [...new Set(first)].filter((prefix) => others.every((prefixes) => prefixes.includes(prefix)));
}

function listed(names: readonly string[]): string {
  const shown = names.slice(0, 12).join(", ");
  return names.length > 12 ? `${shown} and ${names.length - 12} more` : shown;
}
