import { Fault } from "../../base/fault.ts";
import { looseKey, plain } from "../tables/plain.ts";
import type { Table } from "../tables/table.ts";

// Two columns of a file are rivals when their names both stand for one thing, as PD and pain do.

/** A column that was not read, because its rival was. Whoever reads a file tells the user of each. */
export interface PassedOver {
  /** What both could have held: an item's id, or a name such as `participant`. */
  meaning: string;
  read: string;
  ignored: string;
}

export function passedOverNote(file: string, { meaning, read, ignored }: PassedOver): string {
  return (
    `${file}: the column ${read} is read as ${meaning}, and the column ${ignored} is passed over. ` +
    `If that is wrong, rename or remove ${read}.`
  );
}

/** The places of the columns that have any of these names, in the order of the names. */
export function placesOf({ header }: Table, names: readonly string[]): number[] {
  const keys = header.map(looseKey);
  return [...new Set(names.map((name) => keys.indexOf(looseKey(name))))].filter((place) => place >= 0);
}

export function nameAt({ header }: Table, place: number): string {
  return plain(header[place] ?? "");
}

export function refuseIfRepeated(table: Table, place: number): void {
  const column = nameAt(table, place);
  const last = table.header.map(looseKey).lastIndexOf(looseKey(column));
  if (last === place) return;
  throw new Fault(
    "repeated-column",
    `${table.name} has the column ${column} twice, as columns ${place + 1} and ${last + 1}. Rename or remove one.`,
    { file: table.name, column },
  );
}

/** For rivals that their names do not tell apart, and that differ in `row`. */
export function rivalColumns(file: string, { meaning, read, ignored }: PassedOver, row: number): Fault {
  return new Fault(
    "rival-columns",
    `${file} has the columns ${read} and ${ignored}, which could both be ${meaning}, and they differ in row ${row}. ` +
      "Rename or remove the one that is not to be read.",
    { file, first: read, second: ignored, meaning, row },
  );
}
