import { Fault } from "../../base/fault.ts";
import { type Source, startOf } from "./source.ts";

const otherFormats = {
  xls: "an Excel 97–2003 workbook (.xls) or another old Office document",
  xlsb: "a binary Excel workbook (.xlsb)",
  ods: "an OpenDocument file, such as .ods",
  numbers: "an Apple Numbers file",
  zip: "a ZIP archive, but no Excel workbook",
  markup: "a web page or XML",
  gzip: "compressed with gzip",
  pdf: "a PDF document",
  spss: "an SPSS file",
  "utf-32": "UTF-32 text",
  binary: "not text, or is damaged: it holds a zero byte",
};

const signatures: [signature: string, format: keyof typeof otherFormats][] = [
  ["\x1f\x8b", "gzip"],
  ["%PDF-", "pdf"],
  ["$FL2", "spss"],
  ["\xff\xfe\0\0", "utf-32"],
  ["\0\0\xfe\xff", "utf-32"],
];

/** Goes by the content, since record systems put ".xls" on anything. Refuses what can be no table. */
export async function kindOf(source: Source): Promise<"archive" | "text"> {
  const start = await startOf(source);
  if (start.startsWith("PK\x03\x04")) return "archive";
  if (start.startsWith("\xd0\xcf\x11\xe0")) {
    throw (await isEncrypted(source)) ? passwordProtected(source.name) : notATable(source.name, "xls");
  }
  if (/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)\b/i.test(start))
    throw notATable(source.name, "markup");
  for (const [signature, format] of signatures) {
    if (start.startsWith(signature)) throw notATable(source.name, format);
  }
  return "text";
}

/** Excel wraps an encrypted workbook in the container of the old format, under this name. */
async function isEncrypted(source: Source): Promise<boolean> {
  const name = "EncryptedPackage";
  const decoder = new TextDecoder("utf-16le");
  let text = "";
  for await (const chunk of source.chunks()) {
    text = text.slice(-name.length) + decoder.decode(chunk, { stream: true });
    if (text.includes(name)) return true;
  }
  return false;
}

export function notATable(file: string, format: keyof typeof otherFormats): Fault {
  return new Fault(
    "not-a-table",
    `${file} is ${otherFormats[format]}. Save the table as .xlsx or "CSV UTF-8" and use that file.`,
    { file, format },
  );
}

export function passwordProtected(file: string): Fault {
  return new Fault(
    "password-protected",
    `${file} is protected by a password. Save a copy without one and use that file.`,
    { file },
  );
}

export function emptyFile(file: string): Fault {
  return new Fault("empty-file", `${file} is empty.`, { file });
}
