import type { StudyTable } from "../table.ts";
import { caseChunks } from "./cases.ts";
import { dictionaryOf } from "./dictionary.ts";
import { variablesOf } from "./variables.ts";

/** An SPSS system file in UTF-8, with the report as its documents. */
export function* savChunks(table: StudyTable, report: string): Generator<Uint8Array> {
  const { variables, cases } = variablesOf(table);
  yield dictionaryOf(table.name, variables, cases, report);
  yield* caseChunks(variables, table.rows());
}
