import { namer, plainName } from "../names.ts";
import { type Column, type StudyTable, textOf } from "../table.ts";
import { utf8 } from "./bytes.ts";

export interface Variable {
  column: Column;
  name: string;
  /** In bytes. A number has 0. */
  width: number;
  /** The widths of the strings that it is stored as, since the format has none over 255 bytes. */
  segments: number[];
  /** The user-missing value that stands for a skipped item. */
  skipCode: number | undefined;
}

const keywords = "all and by eq ge gt le lt ne not or to with".split(" ");
const longestString = 32_767;

const isString = ({ type }: Column) => type === "text" || type === "time";

/** Reads the table once, since a file states its widths and its number of cases before the first case. */
export function variablesOf({ columns, rows }: StudyTable): { variables: Variable[]; cases: number } {
  const seen = columns.map((column) => {
    const values = [...(column.values?.keys() ?? [])];
    return {
      column,
      width: Math.max(1, ...values.map((value) => utf8(String(value)).length)),
      lowest: Math.min(0, column.range?.[0] ?? 0, ...values.filter((value) => typeof value === "number")),
    };
  });
  let cases = 0;
  for (const row of rows()) {
    cases++;
    seen.forEach((each, index) => {
      const cell = row[index] ?? null;
      if (isString(each.column)) each.width = Math.max(each.width, lengthOf(textOf(cell)));
      else if (typeof cell === "number") each.lowest = Math.min(each.lowest, cell);
    });
  }
  const unique = namer({ longest: 64, taken: keywords });
  const variables = seen.map(({ column, lowest, ...each }) => {
    const width = isString(column) ? Math.min(each.width, longestString) : 0;
    const canSkip = column.role === "item" && width === 0 && column.type !== "date";
    return {
      column,
      name: unique(/^[A-Za-z]\w*$/.test(column.name) ? column.name : plainName(column.name)),
      width,
      segments: segmentsOf(width),
      skipCode: canSkip ? ninesBelow(lowest) : undefined,
    };
  });
  return { variables, cases };
}

const lengthOf = (text: string) => (/^[ -~]*$/.test(text) ? text.length : utf8(text).length);

function ninesBelow(lowest: number): number {
  let code = -99;
  while (code >= lowest && Number.isFinite(code)) code = code * 10 - 9;
  return code;
}

/** The format counts 252 bytes to a segment here, though each but the last holds 255. */
function segmentsOf(width: number): number[] {
  if (width <= 255) return [width];
  const full = Math.ceil(width / 252) - 1;
  return [...Array<number>(full).fill(255), width - full * 252];
}
