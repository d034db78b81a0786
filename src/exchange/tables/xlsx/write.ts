import { Fault } from "../../../base/fault.ts";
import { limits } from "../../../base/limits.ts";
import { asText } from "../csv.ts";
import { zipChunks } from "../zip.ts";

/** A string is always text, never a formula. `day` is a calendar date, and `moment` one with a time and no zone. */
export type WorksheetCell = string | number | null | { day: string } | { moment: string };

export interface WorksheetToWrite {
  name: string;
  header: readonly string[];
  rows: Iterable<readonly WorksheetCell[]>;
  /** For a sheet that people write in: each column's width in characters. Its cells wrap, and stay text. */
  widths?: readonly number[];
}

const main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const xml = (body: string) => `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${body}`;

const style = { header: 1, day: 2, moment: 3, prose: 4, quoted: 5 };
const styles = xml(
  `<styleSheet xmlns="${main}">` +
    '<numFmts count="2"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/>' +
    '<numFmt numFmtId="165" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/></numFmts>' +
    '<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>' +
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
    '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>' +
    '<cellXfs count="6"><xf/><xf fontId="1" applyFont="1"/><xf numFmtId="164" applyNumberFormat="1"/>' +
    '<xf numFmtId="165" applyNumberFormat="1"/>' +
    '<xf numFmtId="49" applyNumberFormat="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>' +
    '<xf quotePrefix="1"/></cellXfs>' +
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
);

/** The workbook in pieces, so that a large study is never in memory as one text. */
export function* workbookChunks(sheets: readonly WorksheetToWrite[]): Generator<Uint8Array> {
  // With a fixed date, so that the same study always gives the same bytes.
  yield* zipChunks(
    filesOf(sheets).map(([name, chunks]) => ({ name, chunks })),
    new Date(2000, 0, 1),
  );
}

function filesOf(sheets: readonly WorksheetToWrite[]): [path: string, texts: Iterable<string>][] {
  const paths = sheets.map((_, index) => `worksheets/sheet${index + 1}.xml`);
  const relations = (targets: [type: string, target: string][]) =>
    xml(
      '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">' +
        targets
          .map(
            ([type, target], index) =>
              `<Relationship Id="rId${index + 1}" Type="${office}/${type}" Target="${target}"/>`,
          )
          .join("") +
        "</Relationships>",
    );
  const typed = (path: string, type: string) =>
    `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const types =
    '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">' +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    `${typed("workbook.xml", "sheet.main")}${typed("styles.xml", "styles")}${paths.map((path) => typed(path, "worksheet")).join("")}</Types>`;
  const listed = sheetNames(sheets).map(
    (name, index) => `<sheet name="${escaped(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  return [
    ["[Content_Types].xml", [xml(types)]],
    ["_rels/.rels", [relations([["officeDocument", "xl/workbook.xml"]])]],
    [
      "xl/workbook.xml",
      [xml(`<workbook xmlns="${main}" xmlns:r="${office}"><sheets>${listed.join("")}</sheets></workbook>`)],
    ],
    [
      "xl/_rels/workbook.xml.rels",
      [relations([...paths.map((path): [string, string] => ["worksheet", path]), ["styles", "styles.xml"]])],
    ],
    ["xl/styles.xml", [styles]],
    ...sheets.map((sheet, index): [string, Iterable<string>] => [
      `xl/${paths[index]}`,
      worksheetChunks(sheet),
    ]),
  ];
}

/** Excel allows 31 characters, and no name twice. */
function sheetNames(sheets: readonly WorksheetToWrite[]): string[] {
  const names = sheets.map(({ name }) => name.replace(/[\\/?*[\]:']/g, "_").slice(0, 31));
  return names.map((name, index) =>
    names.indexOf(name) < index ? `${name.slice(0, 26)}~${index + 1}` : name,
  );
}

function* worksheetChunks({ name, header, rows, widths }: WorksheetToWrite): Generator<string> {
  if (header.length > limits.workbook.columns) {
    throw new Fault("too-many-columns", `${name} has more columns than a sheet can hold. Export it as CSV.`, {
      name,
    });
  }
  const letters = header.map((_, index) => lettersOf(index));
  const columns = header.map(
    (title, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${widths?.[index] ?? Math.max(12, title.length + 3, title.endsWith("_at") ? 20 : 0)}" customWidth="1"/>`,
  );
  let number = 0;
  const line = (cells: readonly WorksheetCell[], textStyle: number) => {
    number++;
    return `<row r="${number}">${cells.map((cell, index) => cellOf(cell, `${letters[index]}${number}`, textStyle)).join("")}</row>`;
  };
  let part = xml(
    `<worksheet xmlns="${main}"><sheetViews><sheetView workbookViewId="0">` +
      '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>' +
      `<cols>${columns.join("")}</cols><sheetData>${line(header, style.header)}`,
  );
  for (const row of rows) {
    if (number === limits.workbook.rows) {
      throw new Fault("too-many-rows", `${name} has more rows than a sheet can hold. Export it as CSV.`, {
        name,
      });
    }
    part += line(row, widths ? style.prose : 0);
    if (part.length < 65_536) continue;
    yield part;
    part = "";
  }
  yield `${part}</sheetData></worksheet>`;
}

function cellOf(cell: WorksheetCell, place: string, textStyle: number): string {
  if (cell === null || cell === "") return textStyle ? `<c r="${place}" s="${textStyle}"/>` : "";
  if (typeof cell === "number") return `<c r="${place}"><v>${cell}</v></c>`;
  if (typeof cell === "string") {
    // Without the prefix, Excel would run such text once someone had edited the cell.
    const kind = textStyle || (asText(cell) === cell ? 0 : style.quoted);
    return `<c r="${place}" s="${kind}" t="inlineStr"><is><t xml:space="preserve">${escaped(cell)}</t></is></c>`;
  }
  const [time, kind] = "day" in cell ? [cell.day, style.day] : [`${cell.moment}Z`, style.moment];
  return `<c r="${place}" s="${kind}"><v>${(Date.parse(time) - Date.UTC(1899, 11, 30)) / 86_400_000}</v></c>`;
}

function lettersOf(index: number): string {
  return (index >= 26 ? lettersOf(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

/** XML has no way to write a control character, so Excel has one of its own, which text must not be taken for. */
function escaped(text: string): string {
  return text
    .replace(
      /_(?=x[\da-f]{4}_)|(?![\t\n])\p{Cc}|[\ufffe\uffff]/giu,
      (sign) => `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
    )
    .replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
