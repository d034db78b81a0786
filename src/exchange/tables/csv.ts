/** One row of comma-separated text, with its line ending. Cells are quoted only where they must be. */
export function csvLine(cells: readonly string[]): string {
  return `${cells.map(quoted).join(",")}\n`;
}

function quoted(cell: string): string {
  return /[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/**
 * Keeps a spreadsheet from running a text cell as a formula, by putting an apostrophe before it.
 * Not for numbers, since it would turn a negative one into text.
 */
export function asText(cell: string): string {
  // Japanese Excel also takes the full-width signs as the start of a formula.
  return /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/.test(cell) ? `'${cell}` : cell;
}
