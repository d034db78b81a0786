import { isBlank, looseKey } from "./plain.ts";
import type { Row } from "./table.ts";

export const headRows = 100;

export interface Header extends Row {
  /** How many of the wanted columns it has. */
  known: number;
  filled: number;
}

/** The first row with the most of `columns`, which tells a header from a title. */
export function headerAmong<R extends Row>(
  rows: readonly R[],
  columns: readonly string[],
): (R & Header) | undefined {
  const keys = new Set(columns.map(looseKey));
  let best: (R & Header) | undefined;
  for (const row of rows) {
    const names = row.cells.filter((cell) => !isBlank(cell));
    const filled = names.length;
    if (filled === 0) continue;
    const known = new Set(names.map(looseKey).filter((key) => keys.has(key))).size;
    // With no known name anywhere, the fullest row is the likeliest header to show in a message.
    if (!best || known > best.known || (known === best.known && filled > best.filled)) {
      best = { ...row, known, filled };
    }
  }
  return best;
}
