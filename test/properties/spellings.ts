import { workbookOf } from "../support/files/workbook.ts";

const fullWidth = (text) =>
  text.replace(/[!-~]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) + 0xfee0));
const serialOf = (date) => Date.parse(date) / 86_400_000 + 25_569;
const inLocale = (locale, options = {}) => {
  const format = new Intl.DateTimeFormat(locale, { timeZone: "UTC", ...options });
  return (date) => format.format(new Date(date));
};

/** Node can only decode a code page, so this finds each character's bytes by trying them all. */
function encoderFor(label) {
  const decoder = new TextDecoder(label);
  const bytesOf = new Map();
  for (let code = label === "shift_jis" ? 0xffff : 0xff; code >= 0; code--) {
    const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
    bytesOf.set(decoder.decode(Uint8Array.from(bytes)), bytes);
  }
  return (text) => {
    const found = [...text].map((sign) => bytesOf.get(sign));
    return found.includes(undefined) ? undefined : Buffer.from(found.flat());
  };
}

/** For each thing that can differ between two files of the same table, its ways, with the clean one first. */
export const ways = {
  encoding: {
    "UTF-8": (text) => Buffer.from(text),
    "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
    "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "Windows-1252": encoderFor("windows-1252"),
    Shift_JIS: encoderFor("shift_jis"),
  },
  container: { commas: ",", semicolons: ";", tabs: "\t", "XLSX text": "text", "XLSX numbers": "numbers" },
  sepLine: { "no sep= line": false, "a sep= line": true },
  ending: { LF: "\n", CRLF: "\r\n", CR: "\r" },
  title: { "no title": [], "a title": [["Knees, left; and right"], [], ["Exported", "2026-12-21"]] },
  gaps: { "no empty rows": [], "empty rows": [[], ["", "", ""]] },
  header: {
    "plain names": (name) => name,
    "names in capitals": (name) => name.toUpperCase(),
    "padded names": (name) => `  ${name} `,
  },
  number: {
    "plain numbers": (text) => text,
    "decimal commas": (text) => Number(text).toFixed(1).replace(".", ","),
    "2.0 for 2": (text) => Number(text).toFixed(1),
    "full-width digits": fullWidth,
  },
  date: {
    "ISO dates": (date) => date,
    "ISO times": (date) => `${date}T23:30:00+01:00`,
    "Norwegian dates": inLocale("nb"),
    "Norwegian months": inLocale("nb", { dateStyle: "full" }),
    "German dates": inLocale("de", { dateStyle: "medium" }),
    "German months": inLocale("de", { day: "numeric", month: "short", year: "numeric" }),
    "Japanese dates": inLocale("ja"),
    "dates in kanji": inLocale("ja", { dateStyle: "full" }),
    "Japanese eras": inLocale("ja-u-ca-japanese", { dateStyle: "long" }),
    "short Japanese eras": inLocale("ja-u-ca-japanese", { dateStyle: "short" }),
    "British dates": inLocale("en-GB"),
    "American dates": inLocale("en-US"),
    "serial dates": (date) => String(serialOf(date)),
  },
};

/**
 * A sample's columns are an id, a site, a date and then numbers. `chosen` names a way for some of the
 * keys of `ways`. Undefined if the encoding lacks a character.
 */
export function rewritten([names, ...rows]: string[][], chosen) {
  const way = Object.fromEntries(
    Object.entries(ways).map(([key, each]) => [
      key,
      key in chosen ? each[chosen[key]] : Object.values(each)[0],
    ]),
  );
  const cellsOf = ([id, site, date, ...numbers]) =>
    way.container === "numbers"
      ? [[Number(id), "0000"], site, [serialOf(date), 14], ...numbers.map((text) => text && Number(text))]
      : [id, site, way.date(date), ...numbers.map((text) => text && way.number(text))];
  const table = [...way.title, names.map(way.header), ...rows.flatMap((row) => [...way.gaps, cellsOf(row)])];
  if (way.container.length > 1) return workbookOf({ Notes: [["Read me"]], Data: table });

  const quoted = (cell) => (cell.includes(way.container) ? `"${cell}"` : cell);
  const lines = table.map((cells) => cells.map(quoted).join(way.container) + way.ending);
  return way.encoding((way.sepLine ? `sep=${way.container}${way.ending}` : "") + lines.join(""));
}
