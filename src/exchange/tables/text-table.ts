import Papa from "papaparse";
import { Fault } from "../../base/fault.ts";
import { encodingOf, textOf } from "./encoding.ts";
import { emptyFile } from "./file-kind.ts";
import { headerAmong, headRows } from "./header.ts";
import { isBlank } from "./plain.ts";
import type { Source } from "./source.ts";
import type { Row, Table, TableOptions } from "./table.ts";

interface Dialect {
  delimiter: string;
  newline: "\n" | "\r";
}

const delimiters = [",", ";", "\t"];
const headLength = 256 * 1024;
const longestRow = 4 * 1024 * 1024;

/** Opens a CSV or TSV file, finding its encoding, separator, line ending and header. */
export async function openText(source: Source, options: TableOptions): Promise<Table> {
  const encoding = await encodingOf(source, options.encoding);
  let head = "";
  for await (const text of textOf(source, encoding.label)) {
    head += text;
    if (head.length >= headLength) break;
  }
  const header = findHeader(head, options.columns);
  if (!header) throw emptyFile(source.name);
  const { dialect } = header;
  const named = header.cells.findLastIndex((cell) => !isBlank(cell)) + 1;

  return {
    name: source.name,
    encoding,
    header: header.cells,
    async *rows() {
      for await (const batch of rowsOf(source.name, textOf(source, encoding.label), dialect, header.number)) {
        const rows = batch.filter((row) => !row.cells.every(isBlank));
        for (const row of rows) evenOut(row.cells, named, header.cells.length);
        yield rows;
      }
    },
  };
}

// Spreadsheets differ on the empty cells past the last named column. A row that lacks a named
// cell stays ragged, because nothing says which cell it lacks.
function evenOut(cells: string[], named: number, width: number): void {
  while (cells.length > width && isBlank(cells.at(-1) ?? "")) cells.pop();
  if (cells.length >= named) while (cells.length < width) cells.push("");
}

function findHeader(head: string, columns: readonly string[]): (Row & { dialect: Dialect }) | undefined {
  const newline = /\r*\n|\r/.exec(head.replace(/"[^"]*"/g, ""))?.[0] === "\r" ? "\r" : "\n";
  const declared = /^"?sep=([^"\r\n])/i.exec(head)?.[1];
  const rows = (declared ? [declared] : delimiters).flatMap((delimiter) => {
    const dialect = { delimiter, newline } as const;
    const { data } = parseRows(head + newline, dialect, headRows);
    return data.map((cells, index) => ({ number: index + 1, cells, dialect })).slice(declared ? 1 : 0);
  });
  return headerAmong(rows, columns);
}

async function* rowsOf(
  file: string,
  texts: AsyncIterable<string>,
  dialect: Dialect,
  after: number,
): AsyncGenerator<Row[]> {
  let count = 0;
  let rest = "";
  const take = (text: string): Row[] => {
    rest += text;
    const { data, errors, meta } = parseRows(rest, dialect);
    // An error in the unfinished last row may only mean that the chunk ended there.
    const broken = errors.find(({ row = 0 }) => row < data.length);
    if (broken) throw strayQuote(file, count + (broken.row ?? 0) + 1);
    const rows = data.map((cells) => ({ number: ++count, cells }));
    rest = rest.slice(meta.cursor);
    if (rest.length > longestRow) throw strayQuote(file, count + 1);
    return rows.filter((row) => row.number > after);
  };
  for await (const text of texts) yield take(text);
  yield take(dialect.newline);
  if (rest) throw strayQuote(file, count + 1);
}

/** The complete rows of `text`. The cursor is where an unfinished one starts. */
function parseRows(text: string, dialect: Dialect, preview = 0): Papa.ParseResult<string[]> {
  const result: Papa.ParseResult<string[]> = new Papa.Parser({ ...dialect, preview }).parse(text, 0, true);
  // Splitting at LF alone reads a file in which some lines end in CRLF and others do not.
  for (const cells of result.data) {
    const last = cells.at(-1);
    if (last?.endsWith("\r")) cells[cells.length - 1] = last.replace(/\r+$/, "");
  }
  return result;
}

function strayQuote(file: string, row: number): Fault {
  return new Fault(
    "stray-quote",
    `${file}, row ${row}: a cell starts with a quotation mark but does not end with one. ` +
      "Close the quotation, and double any quotation mark inside it.",
    { file, row },
  );
}
