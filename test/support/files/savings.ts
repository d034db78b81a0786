import { workbookOf } from "./workbook.ts";

const joined = (rows, separator = ",", ending = "\n") =>
  rows
    .map(
      (row) =>
        row
          .map((cell) => (/[",;\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell))
          .join(separator) + ending,
    )
    .join("");

/** Node can only read the old code pages, so this looks each character up among all their codes. */
function encoded(text, encoding) {
  const decoder = new TextDecoder(encoding);
  const codes = new Map();
  for (let code = encoding === "shift_jis" ? 0xeaff : 0xff; code >= 0; code--) {
    const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
    codes.set(decoder.decode(Uint8Array.from(bytes)), bytes);
  }
  return [...text].every((sign) => codes.has(sign))
    ? Uint8Array.from([...text].flatMap((sign) => codes.get(sign)))
    : undefined;
}

/** One table in each way that people save one, by name. A code page that lacks one of its letters is left out. */
export function savingsOf([header, ...rows]) {
  const all = [header, ...rows];
  const empty = header.map(() => "");
  const ways = {
    "UTF-8 with a mark": `\ufeff${joined(all)}`,
    "UTF-16, tabs": Buffer.from(`\ufeff${joined(all, "\t", "\r\n")}`, "utf16le"),
    "Windows-1252, semicolons": encoded(joined(all, ";", "\r\n"), "windows-1252"),
    Shift_JIS: encoded(joined(all), "shift_jis"),
    "a sep= line": `sep=;\n${joined(all, ";")}`,
    "CR endings": joined(all, ",", "\r"),
    "a title and empty rows": joined([
      ["Our list, spring 2026"],
      empty,
      header,
      ...rows.flatMap((row) => [empty, row]),
    ]),
    "padded capitals in the header": joined([header.map((name) => ` ${name.toUpperCase()} `), ...rows]),
    XLSX: workbookOf({ Notes: [["Nothing here"]], List: all }),
  };
  return Object.entries(ways).flatMap(([way, file]) => (file ? [[way, Buffer.from(file)]] : []));
}

export const csvFrom = (rows) => Buffer.from(joined(rows));
