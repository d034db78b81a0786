import type { Respondent } from "./answers.ts";
import type { Field } from "./fields.ts";
import type { Wording } from "./wording.ts";

export function wordingFor(respondent: Respondent | "staff", wording: Wording): Wording {
  return respondent === "proxy" ? { ...wording, ...wording.proxy } : wording;
}

/** Says which field it is with no page around it, as in "Antibiotic 2: Dose (g)". */
export function labelOf(field: Field, wording: Wording | undefined): string {
  const text = wording?.items[field.worded];
  if (!text) return field.id;
  if (field.option !== undefined) return `${text.question}: ${text.options?.[field.option] ?? field.option}`;
  const question =
    field.type === "measure" && field.unit ? `${text.question} (${field.unit})` : text.question;
  return field.row ? `${wording.items[field.item.id]?.question} ${field.row}: ${question}` : question;
}

export function optionOf(field: Field, code: number, wording: Wording | undefined): string | undefined {
  return wording?.items[field.worded]?.options?.[field.option ?? code];
}
