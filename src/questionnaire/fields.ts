import type { Instrument } from "./instrument.ts";
import type { Item, ItemOf } from "./item.ts";

/** What holds one answer, and is one column in a file. Most items are one field. */
export type Field = ItemOf<"choice" | "analogue" | "measure" | "date" | "text"> & {
  item: Item;
  /** Its key among a wording's items. */
  worded: string;
  /** In repeating rows, counted from 1. */
  row?: number;
  /** Of a multiple choice: the option that this field says yes or no to. */
  option?: number;
};

export function fieldsOfItem(item: Item): Field[] {
  const { id, section, part } = item;
  if (item.type === "multiple") {
    return item.codes.map((option) => ({
      type: "choice",
      codes: [0, 1],
      id: `${id}_${option}`,
      section,
      part,
      item,
      worded: id,
      option,
    }));
  }
  if (item.type !== "rows") return [{ ...item, item, worded: id }];
  return Array.from({ length: item.most }, (_, index) => index + 1).flatMap((row) =>
    item.items.map((each) => ({
      ...each,
      id: idInRow(id, row, each.id),
      section,
      part,
      item,
      worded: `${id}.${each.id}`,
      row,
    })),
  );
}

export const idInRow = (rows: string, row: number, item: string) => `${rows}_${row}_${item}`;

/** The field that a name means in this field's condition: a neighbour in its row before any other. */
export function meantBy(name: string, { item, row }: Field): string {
  const isNeighbour = item.type === "rows" && row && item.items.some(({ id }) => id === name);
  return isNeighbour ? idInRow(item.id, row, name) : name;
}

const known = new WeakMap<Instrument, Field[]>();

export function fieldsOf(instrument: Instrument): Field[] {
  const fields = known.get(instrument) ?? instrument.items.flatMap(fieldsOfItem);
  known.set(instrument, fields);
  return fields;
}

export function holdsNumber(
  field: Field,
): field is Extract<Field, { type: "choice" | "analogue" | "measure" }> {
  return field.type !== "date" && field.type !== "text";
}
