import type { StudyTable } from "../table.ts";
import { caseParts } from "./cases.ts";
import { dictionaryOf } from "./dictionary.ts";
import { surveyOf } from "./variables.ts";

/** An SPSS system file in UTF-8, with the report as its documents. */
export function* savParts(table: StudyTable, report: string): Generator<Uint8Array> {
  const { variables, cases } = surveyOf(table);
  yield dictionaryOf(table.name, variables, cases, report);
  yield* caseParts(variables, table.rows());
}
