import { Fault } from "../fault.ts";
import { type CellReading, dateIn } from "./cells.ts";
import { dateOrderIn } from "./date-order.ts";
import type { DateOrder } from "./date-spellings.ts";
import { isBlank, looseKey, plain } from "./plain.ts";
import type { Row, Table } from "./table.ts";

type Details = Readonly<Record<string, string | number>>;

/** `reason` is a fault's code, which the office puts into words. */
export interface CellFault {
  row: number;
  column: string;
  value: string;
  reason: string;
  details: Details;
}

const faultsListed = 20;

/** The first faults of a file that is to be imported. */
export class RowFaults extends Fault {
  constructor(
    file: string,
    readonly faults: readonly CellFault[],
    readonly count: number,
  ) {
    const lines = faults.map(
      ({ row, column, value, reason }) =>
        `${file}, row ${row}, column ${column}: ${JSON.stringify(value)} (${reason}).`,
    );
    super("bad-rows", lines.join("\n"), { file, number: count });
  }
}

/** A table that is small enough to hold, read cell by cell. It collects the faults, so that they are told at once. */
export class Rows<Name extends string> {
  readonly #faults: CellFault[] = [];
  readonly #orders = new Map<Name, DateOrder | undefined>();
  #count = 0;

  private constructor(
    readonly table: Table,
    /** Without those that have too few or too many cells. */
    readonly all: readonly Row[],
    private readonly places: ReadonlyMap<Name, number>,
    private readonly dateOrder: DateOrder | undefined,
  ) {}

  /** `names` gives each column's other names. */
  static async of<Name extends string>(
    table: Table,
    names: Readonly<Record<Name, readonly string[]>>,
    { needed, most, dateOrder }: { needed: readonly NoInfer<Name>[]; most: number; dateOrder?: DateOrder },
  ): Promise<Rows<Name>> {
    const file = table.name;
    const keys = table.header.map(looseKey);
    const places = new Map<Name, number>();
    for (const name of Object.keys(names) as Name[]) {
      const key = [name, ...names[name]].map(looseKey).find((each) => keys.includes(each));
      if (key === undefined) continue;
      if (keys.indexOf(key) !== keys.lastIndexOf(key)) {
        throw new Fault("repeated-column", `${file} has the column ${key} twice.`, { file, column: key });
      }
      places.set(name, keys.indexOf(key));
    }
    const columns = needed.filter((name) => !places.has(name)).join(", ");
    if (columns) throw new Fault("missing-column", `${file} lacks: ${columns}.`, { file, columns });

    const read: Row[] = [];
    for await (const batch of table.rows()) {
      if (read.length + batch.length > most)
        throw new Fault("too-long-a-file", `${file} has more than ${most} rows.`, { file, most });
      read.push(...batch);
    }
    if (read.length === 0) throw new Fault("no-rows", `${file} has no rows under its header.`, { file });
    const isWhole = ({ cells }: Row) => cells.length === keys.length;
    const rows = new Rows(table, read.filter(isWhole), places, dateOrder);
    for (const { number, cells } of read.filter((row) => !isWhole(row))) {
      rows.add({
        row: number,
        column: "",
        value: cells.join(", "),
        reason: "ragged-row",
        details: { cells: cells.length, columns: keys.length },
      });
    }
    return rows;
  }

  has(name: Name): boolean {
    return this.places.has(name);
  }

  /** The file's other columns. */
  get unused(): string[] {
    const used = new Set(this.places.values());
    return this.table.header.filter((name, index) => !used.has(index) && !isBlank(name)).map(plain);
  }

  cell({ cells }: Row, name: Name): string {
    return cells[this.places.get(name) ?? -1] ?? "";
  }

  /** Undefined for an empty cell, and for a faulty one, which is noted. */
  read<T>(row: Row, name: Name, reader: (cell: string) => CellReading<T>): T | undefined {
    const reading = reader(this.cell(row, name));
    if (reading.kind === "fault") this.refuse(row, name, reading.reason, reading.details);
    return reading.kind === "value" ? reading.value : undefined;
  }

  need<T>(row: Row, name: Name, reader: (cell: string) => CellReading<T>): T | undefined {
    return this.read(row, name, (cell) => {
      const reading = reader(cell);
      return reading.kind === "missing" ? { kind: "fault", reason: "empty-cell" } : reading;
    });
  }

  /** Reads that column's dates in the order that was chosen, or else the one that all of them fit. */
  datesOf(name: Name): (cell: string) => CellReading<string> {
    if (!this.#orders.has(name))
      this.#orders.set(name, this.dateOrder ?? dateOrderIn(this.all.map((row) => this.cell(row, name))));
    return (cell) => dateIn(cell, this.#orders.get(name));
  }

  refuse(row: Row, name: Name, reason: string, details: Details = {}): void {
    const column = plain(this.table.header[this.places.get(name) ?? -1] ?? name);
    this.add({ row: row.number, column, value: this.cell(row, name), reason, details });
  }

  /** Runs one of the checks that staff's own typing goes through. */
  check<T>(row: Row, name: Name, check: () => T): T | undefined {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.refuse(row, name, error.code, error.details);
      return undefined;
    }
  }

  add(fault: CellFault): void {
    if (++this.#count <= faultsListed) this.#faults.push({ ...fault, value: fault.value.slice(0, 60) });
  }

  throwIfFaulty(): void {
    if (this.#count > 0)
      throw new RowFaults(
        this.table.name,
        this.#faults.sort((a, b) => a.row - b.row),
        this.#count,
      );
  }
}

export function allNames(names: Readonly<Record<string, readonly string[]>>): string[] {
  return Object.entries(names).flat(2);
}
