import { type Column, type ColumnOf, type StudyTable, tableOf, textColumn } from "../table.ts";

export interface RedcapField {
  name: string;
  form: string;
  label: string;
  type: "text" | "notes" | "radio" | "checkbox";
  choices?: readonly (readonly [code: string | number, label: string])[];
  validation?: "integer" | "number" | "date_ymd";
  range?: Column["range"];
}

const validations: Partial<Record<Column["type"], RedcapField["validation"]>> = {
  code: "integer",
  integer: "integer",
  decimal: "number",
  date: "date_ymd",
};

export function kindOf({
  type,
  values,
  open,
  range,
  long,
}: Column): Omit<RedcapField, "name" | "form" | "label"> {
  const choices = [...(values ?? [])];
  // A list that starts with a minus would need the apostrophe that guards a formula, which would spoil its code.
  const first = choices.findIndex(([code]) => !String(code).startsWith("-"));
  const isListed =
    type === "code" || (type === "text" && !open && choices.every(([code]) => /^\w+$/.test(`${code}`)));
  if (isListed && first >= 0)
    return { type: "radio", choices: [...choices.slice(first), ...choices.slice(0, first)] };
  return { type: long ? "notes" : "text", validation: validations[type], range };
}

/** REDCap shows a label as HTML. */
const inert = (text: string) => text.replace(/<(?=[A-Za-z/!?])/g, "&lt;");

const choicesOf = ({ choices = [] }: RedcapField) =>
  choices
    .map(([code, label]) => `${code}, ${inert(label).replaceAll("|", "/").replace(/\s+/g, " ")}`)
    .join(" | ");

const heading = (name: string, cell: (field: RedcapField) => string | number | undefined = () => undefined) =>
  textColumn(name, name, "detail", cell);

const columns: ColumnOf<RedcapField>[] = [
  heading("Variable / Field Name", ({ name }) => name),
  heading("Form Name", ({ form }) => form),
  heading("Section Header"),
  heading("Field Type", ({ type }) => type),
  heading("Field Label", ({ label }) => inert(label)),
  heading("Choices, Calculations, OR Slider Labels", choicesOf),
  heading("Field Note"),
  heading("Text Validation Type OR Show Slider Number", ({ validation }) => validation),
  heading("Text Validation Min", ({ range }) => range?.[0]),
  heading("Text Validation Max", ({ range }) => range?.[1]),
  heading("Identifier?"),
  heading("Branching Logic (Show field only if...)"),
  heading("Required Field?"),
  heading("Custom Alignment"),
  heading("Question Number (surveys only)"),
  heading("Matrix Group Name"),
  heading("Matrix Ranking?"),
  heading("Field Annotation"),
];

export function dictionaryTable(fields: readonly RedcapField[]): StudyTable {
  return tableOf("dictionary", columns, () => fields);
}
