import { groupBy } from "../../../base/ordering.ts";
import { decimalsOf, isAnswerTo } from "../../../questionnaire/answers.ts";
import { type Field, fieldsOf } from "../../../questionnaire/fields.ts";
import type { Instrument } from "../../../questionnaire/instrument.ts";
import { labelOf, optionOf } from "../../../questionnaire/labels.ts";
import type { Wording } from "../../../questionnaire/wording.ts";
import type { ExportScope } from "../scope.ts";
import { type Cell, type Column, type ColumnOf, noOrYes, skipped } from "../table.ts";
import { dayAt, inDays } from "./days.ts";
import type { Answered } from "./provenance-columns.ts";

type Shape = Omit<Column, "name" | "label" | "role">;

/** A column for each field of any version, the newest first, and for each answer that no version has a field for. */
export function itemColumns(
  scope: ExportScope,
  instrument: string,
  versions: readonly Instrument[],
  wordings: readonly Wording[],
): ColumnOf<Answered>[] {
  const fields = groupBy(versions.flatMap(fieldsOf), ({ id }) => id);
  const misfits = misfitsIn(scope, instrument, fields);
  return [...new Set([...fields.keys(), ...misfits.keys()])].flatMap((name) => {
    const forms = fields.get(name) ?? [];
    const [field] = forms;
    const label = field ? labelOf(field, wordingWith(field, wordings)) : name;
    const cell = (row: Answered) => row.answers[name] ?? unanswered(row, field);
    const column = { name, label, role: "item" as const, cell };
    if (scope.anonymised) return sharedColumn({ ...column, ...shapeOf(forms, wordings) }, misfits.has(name));
    const shape = misfits.get(name) === "string" ? { type: "text" as const } : shapeOf(forms, wordings);
    return { ...column, ...(misfits.has(name) ? loosened(shape) : shape) };
  });
}

/** Whatever a record holds, only a number comes out. */
function sharedColumn(column: ColumnOf<Answered>, misfits: boolean): ColumnOf<Answered>[] {
  if (column.type === "text") return [];
  const isDate = column.type === "date";
  function cell(row: Answered): Cell {
    const answer = column.cell(row);
    return typeof answer !== "string" ? answer : isDate ? dayAt(row, answer) : null;
  }
  if (isDate) return [{ ...column, cell, label: inDays(column.label), type: "integer", shared: true }];
  const { name, label, role } = column;
  return [{ ...(misfits ? { name, label, role, ...loosened(column) } : column), cell, shared: true }];
}

/** So that a typed format neither refuses nor loses an answer that its item does not allow. */
function loosened({ type, values }: Shape): Shape {
  return type === "text" || type === "date" ? { type: "text" } : { type: "decimal", decimals: 3, values };
}

function misfitsIn({ members }: ExportScope, instrument: string, fields: ReadonlyMap<string, Field[]>) {
  const misfits = new Map<string, "string" | "number">();
  for (const { responses } of members) {
    for (const { current } of responses) {
      if (current.instrument !== instrument) continue;
      for (const [id, answer] of Object.entries(current.answers)) {
        if (fields.get(id)?.some((field) => isAnswerTo(field, answer))) continue;
        if (misfits.get(id) !== "string") misfits.set(id, typeof answer === "string" ? "string" : "number");
      }
    }
  }
  return misfits;
}

export function wasSkipped({ response }: Answered, { id, item }: Field): boolean {
  return response.parts.some(
    ({ current }) => current.skipped.includes(id) || current.skipped.includes(item.id),
  );
}

const unanswered = (row: Answered, field: Field | undefined) =>
  field && wasSkipped(row, field) ? skipped : null;

export function wordingWith({ worded }: Field, wordings: readonly Wording[]): Wording | undefined {
  return wordings.find(({ items }) => items[worded]);
}

export function codeLabel(field: Field, code: number, wordings: readonly Wording[]): string {
  return wordings.map((wording) => optionOf(field, code, wording)).find(Boolean) ?? String(code);
}

/** `forms` are one field as each version has it. */
function shapeOf(forms: readonly Field[], wordings: readonly Wording[]): Shape {
  const [field] = forms;
  if (!field) return { type: "text" };
  const labels = (codes: number[]) => new Map(codes.map((code) => [code, codeLabel(field, code, wordings)]));
  if (forms.every((each) => each.type === "date")) return { type: "date" };
  if (forms.some(({ type }) => type === "text" || type === "date"))
    return { type: "text", long: forms.some((each) => each.type === "text" && each.long) };
  if (forms.every((each) => each.type === "choice")) {
    const values = labels(forms.flatMap(({ codes }) => codes));
    if (field.option === undefined || forms.some(({ option }) => option === undefined))
      return { type: "code", values };
    const question = wordingWith(field, wordings)?.items[field.worded]?.question ?? field.item.id;
    const label = codeLabel(field, field.option, wordings);
    return {
      type: "code",
      values: noOrYes,
      option: { item: field.item.id, question, code: field.option, label },
    };
  }
  const ends = forms.flatMap((each) =>
    "min" in each ? [each.min, each.max] : "codes" in each ? each.codes : [],
  );
  const decimals = Math.max(...forms.map((each) => ("min" in each ? decimalsOf(each) : 0)));
  return {
    type: decimals > 0 ? "decimal" : "integer",
    decimals,
    range: [Math.min(...ends), Math.max(...ends)],
    values: field.type === "analogue" ? labels([field.min, field.max]) : undefined,
  };
}
