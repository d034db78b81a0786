import { Fault } from "../fault.ts";
import { type Answers, decimalsOf, isAnswerTo } from "../questionnaire/answers.ts";
import { type Field, fieldsOf, holdsNumber } from "../questionnaire/fields.ts";
import type { Instrument } from "../questionnaire/instrument.ts";
import { fillerOf } from "../questionnaire/parts.ts";

type Item = Extract<Field, { type: "choice" | "analogue" | "measure" }>;

/** Dates and texts play no part in a score. */
const itemsOf = (instrument: Instrument): Item[] => fieldsOf(instrument).filter(holdsNumber);

import { numberIn } from "./cells.ts";
import { looseKey, plain, type Table } from "./table.ts";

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

export function findAnswerColumns(instrument: Instrument, table: Table, prefix: string): AnswerColumn[] {
  const keys = table.header.map(looseKey);
  const find = (names: readonly string[], items: AnswerColumn["items"]): AnswerColumn | undefined => {
    const key = names.map((name) => looseKey(prefix + name)).find((key) => keys.includes(key));
    if (key === undefined) return undefined;
    const index = keys.indexOf(key);
    const name = plain(table.header[index] ?? key);
    if (keys.lastIndexOf(key) === index) return { index, name, items };
    throw new Fault(
      "repeated-column",
      `${table.name} has the column ${name} twice, as columns ${index + 1} and ${keys.lastIndexOf(key) + 1}. ` +
        "Rename or remove one.",
      { file: table.name, column: name },
    );
  };

  let columns = itemsOf(instrument).flatMap((item) => find(namesOf(item), [item]) ?? []);
  const isFound = (item: Item) => columns.some((column) => column.items.includes(item));
  for (const { name, items } of statesOf(instrument)) {
    // Beside a full set of item columns, "state" may well be where the patient lives.
    const state = items.every(isFound) ? undefined : find([name], items);
    if (state) columns = [state, ...columns.filter((column) => !items.includes(column.items[0]))];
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
  return columns.sort((a, b) => a.index - b.index);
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
