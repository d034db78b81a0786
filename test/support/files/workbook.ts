import { strToU8, zipSync } from "fflate";

const relationTypes = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

export const escaped = (text) => text.replace(/[&<"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

const relations = (targets) =>
  `<Relationships>${targets
    .map(
      ([type, target], id) =>
        `<Relationship Id="r${id}" Type="${relationTypes}/${type}" Target="${target}"/>`,
    )
    .join("")}</Relationships>`;

export function zipOf(parts: Record<string, string>, level = 1) {
  const entries = Object.entries(parts).map(([path, text]) => [path, strToU8(text)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: "2026-01-01" }));
}

/**
 * A sheet is the XML of its rows, or an array of rows. A cell is a string, a number, or a number with
 * a format, as in [7, "0000"] or, for a built-in one, [46377, 14].
 */
export function workbookChunks(sheets, { hidden = [], texts = "" } = {}) {
  const formats = [0];
  const cellOf = (cell) => {
    if (cell === "") return "<c/>";
    if (typeof cell === "string") return `<c t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
    const [value, format = 0] = [cell].flat();
    if (!formats.includes(format)) formats.push(format);
    return `<c s="${formats.indexOf(format)}"><v>${value}</v></c>`;
  };
  const rowsOf = (rows) =>
    typeof rows === "string" ? rows : rows.map((row) => `<row>${row.map(cellOf).join("")}</row>`).join("");
  const names = Object.keys(sheets);
  const worksheetChunks = names.map((name, at) => [
    `xl/sheet${at}.xml`,
    `<worksheet><sheetData>${rowsOf(sheets[name])}</sheetData></worksheet>`,
  ]);
  const listed = names.map(
    (name, at) =>
      `<sheet name="${name}" state="${hidden.includes(name) ? "hidden" : "visible"}" r:id="r${at}"/>`,
  );
  const own = formats.map((code, at) =>
    typeof code === "string" ? `<numFmt numFmtId="${164 + at}" formatCode="${escaped(code)}"/>` : "",
  );
  const styles = formats.map((code, at) => `<xf numFmtId="${typeof code === "string" ? 164 + at : code}"/>`);
  return {
    "_rels/.rels": relations([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns:r="${relationTypes}"><sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relations([
      ...names.map((_, at) => ["worksheet", `sheet${at}.xml`]),
      ["styles", "/xl/styles.xml"],
      ["sharedStrings", "../../xl/texts.xml"],
    ]),
    "xl/styles.xml": `<styleSheet><numFmts>${own.join("")}</numFmts><cellXfs>${styles.join("")}</cellXfs></styleSheet>`,
    "xl/texts.xml": `<sst>${texts}</sst>`,
    ...Object.fromEntries(worksheetChunks),
  };
}

export const workbookOf = (sheets, options?) => zipOf(workbookChunks(sheets, options));
