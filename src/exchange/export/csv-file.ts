import { asText, csvLine } from "../tables/csv.ts";
import { type Cell, type StudyTable, textOf } from "./table.ts";

const guarded = (cell: Cell) => (typeof cell === "string" ? asText(cell) : textOf(cell));

/** The file's text, in parts of a size that suits a write. */
export function* csvChunks({ columns, rows }: StudyTable): Generator<string> {
  let part = csvLine(columns.map(({ name }) => asText(name)));
  for (const row of rows()) {
    part += csvLine(row.map(guarded));
    if (part.length < 65_536) continue;
    yield part;
    part = "";
  }
  yield part;
}
