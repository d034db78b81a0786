import { decimalsOf } from "../../../questionnaire/answers.ts";
import { type Field, fieldsOfItem } from "../../../questionnaire/fields.ts";
import type { Instrument } from "../../../questionnaire/instrument.ts";
import type { Item } from "../../../questionnaire/item.ts";
import type { Wording } from "../../../questionnaire/wording.ts";
import type { ExportScope } from "../scope.ts";
import { statusTexts, wordingsOf } from "../study-labels.ts";
import { inDays } from "../study-tables/days.ts";
import { codeLabel, wordingWith } from "../study-tables/item-columns.ts";
import {
  type Element,
  literal,
  loincOf,
  plain,
  type Resource,
  some,
  systemOf,
  urlOf,
  uuidOf,
} from "./elements.ts";

/** One version of an instrument, as a bundle has it. */
export interface InstrumentVersion {
  id: string;
  instrument: Instrument;
  wordings: Wording[];
  anonymised: boolean;
  /** Each item with its fields, of which an anonymised export has no text. */
  items: { item: Item; fields: Field[] }[];
}

/** By the definition's hash. */
export function versionsOf({ study, anonymised }: ExportScope): Map<string, InstrumentVersion> {
  const forms = [...study.library.instruments].map(([hash, instrument]): [string, InstrumentVersion] => {
    const wordings = wordingsOf(study, instrument.id);
    const items = instrument.items
      .map((item) => ({
        item,
        fields: fieldsOfItem(item).filter(({ type }) => type !== "text" || !anonymised),
      }))
      .filter(({ fields }) => fields.length > 0);
    const id = uuidOf("questionnaire", hash, JSON.stringify(wordings[0] ?? null), String(anonymised));
    return [hash, { id, instrument, wordings, anonymised, items }];
  });
  return new Map(forms.sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function questionnaireOf(form: InstrumentVersion): Resource {
  const { id, instrument, wordings } = form;
  const [wording] = wordings;
  return {
    resourceType: "Questionnaire",
    id,
    language: wording?.language,
    url: urlOf(id),
    identifier: [{ system: systemOf("instrument"), value: instrument.id }],
    version: String(instrument.version),
    title: plain(wording?.name),
    status: "active",
    subjectType: ["Patient"],
    description: wording && `The wording is ${statusTexts[wording.status]}.`,
    copyright: literal(wording?.copyright),
    code: some(loincOf(instrument.loinc)),
    item: some(form.items.flatMap(({ item, fields }) => itemsOf(form, item, fields))),
  };
}

function itemsOf(form: InstrumentVersion, item: Item, fields: Field[]): Element[] {
  if (item.type !== "rows") return fields.slice(0, 1).map((field) => questionOf(form, field));
  const text = form.wordings.find(({ items }) => items[item.id])?.items[item.id]?.question;
  const inRow = fields.filter(({ row }) => row === 1).map((field) => questionOf(form, field));
  return [{ linkId: item.id, text: plain(text), type: "group", repeats: true, item: inRow }];
}

export function codingOf({ instrument, wordings }: InstrumentVersion, field: Field, code: number): Element {
  const display = plain(codeLabel({ ...field, option: undefined }, code, wordings));
  return { system: systemOf("answer", instrument.id, field.worded), code: String(code), display };
}

function questionOf(form: InstrumentVersion, field: Field): Element {
  const { item, worded: linkId } = field;
  const question = wordingWith(field, form.wordings)?.items[linkId]?.question ?? linkId;
  const text = plain(field.type === "measure" && field.unit ? `${question} (${field.unit})` : question);
  if (field.type === "choice") {
    const repeats = item.type === "multiple" || undefined;
    const codes = item.type === "multiple" ? item.codes : field.codes;
    const answerOption = codes.map((code) => ({ valueCoding: codingOf(form, field, code) }));
    return { linkId, text, type: "choice", repeats, answerOption };
  }
  if (field.type === "text") return { linkId, text, type: field.long ? "text" : "string" };
  if (field.type === "date")
    return form.anonymised
      ? { linkId, text: plain(inDays(question)), type: "integer" }
      : { linkId, text, type: "date" };
  const isWhole = decimalsOf(field) === 0;
  const bound = (name: string, value: number) => ({
    url: `http://hl7.org/fhir/StructureDefinition/${name}`,
    ...(isWhole && Number.isInteger(value) ? { valueInteger: value } : { valueDecimal: value }),
  });
  const extension = [bound("minValue", field.min), bound("maxValue", field.max)];
  return { extension, linkId, text, type: isWhole ? "integer" : "decimal" };
}
