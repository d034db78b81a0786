import { notATable } from "../file-kind.ts";
import type { Source } from "../source.ts";
import { type Archive, type ArchiveEntry, openArchive } from "./archive.ts";
import { CellText } from "./cell-text.ts";
import { checkLimit, damaged } from "./faults.ts";
import { builtInFormat, type NumberFormat, numberFormat } from "./number-format.ts";
import { unescaped, walkWhole } from "./xml.ts";

export interface Worksheet {
  name: string;
  hidden: boolean;
  part: ArchiveEntry;
}

export interface Workbook {
  sheets: Worksheet[];
  /** Cells refer to these two by place. */
  texts: string[];
  formats: NumberFormat[];
}

interface Relation {
  type: string;
  path: string;
}

export async function openWorkbook(source: Source): Promise<Workbook> {
  const file = source.name;
  const archive = await openArchive(source);
  const partAt = (path: string) => {
    const part = archive.get(path.toLowerCase());
    if (!part) throw damaged(file, `${path.slice(0, 100)} is missing`);
    return part;
  };
  const main = mainPath(file, archive);
  const relations = relationsOf(main, archive);
  const related = (type: string) => {
    const path = [...relations.values()].find((each) => each.type === type)?.path;
    return path === undefined ? undefined : archive.get(path.toLowerCase());
  };

  const sheets: Worksheet[] = [];
  let system: 1900 | 1904 = 1900;
  let unpackedBytes = 0;
  walkWhole(partAt(main), {
    open(element, attributes) {
      if (element === "workbookPr" && /^(1|true)$/.test(attributes().date1904 ?? "")) system = 1904;
      if (element !== "sheet") return;
      const { name = "", state = "visible", ...others } = attributes();
      const [, id = ""] = Object.entries(others).find(([key]) => key.endsWith(":id")) ?? [];
      const relation = relations.get(id);
      if (relation && relation.type !== "worksheet") return;
      const part = partAt(relation?.path ?? `the sheet ${name}`);
      unpackedBytes += part.size;
      checkLimit(file, "unpackedBytes", unpackedBytes);
      checkLimit(file, "sheets", sheets.length + 1);
      sheets.push({ name: unescaped(name), hidden: state !== "visible", part });
    },
  });
  const [texts, styles] = [related("sharedStrings"), related("styles")];
  return { sheets, texts: texts ? textsIn(texts) : [], formats: styles ? formatsIn(styles, system) : [] };
}

function mainPath(file: string, archive: Archive): string {
  const main = [...relationsOf("", archive).values()].find(({ type }) => type === "officeDocument")?.path;
  if (main?.endsWith(".bin")) throw notATable(file, "xlsb");
  if (main && !/^(word|ppt)\//.test(main)) return main;
  if (archive.has("content.xml")) throw notATable(file, "ods");
  const isApples = [...archive.keys()].some((path) => /\.iwa$|(^|\/)index\.zip$/.test(path));
  throw notATable(file, isApples ? "numbers" : "zip");
}

function relationsOf(path: string, archive: Archive): Map<string, Relation> {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const part = archive.get(`${folder}_rels/${path.slice(folder.length)}.rels`.toLowerCase());
  const relations = new Map<string, Relation>();
  if (!part) return relations;
  walkWhole(part, {
    open(_, attributes) {
      const { Id, Type, Target } = attributes();
      if (!Id || !Type || !Target) return;
      const steps: string[] = [];
      for (const step of unescaped(Target.startsWith("/") ? Target : folder + Target).split("/")) {
        if (step === "..") steps.pop();
        else if (step && step !== ".") steps.push(step);
      }
      relations.set(Id, { type: Type.slice(Type.lastIndexOf("/") + 1), path: steps.join("/") });
    },
  });
  return relations;
}

function textsIn(part: ArchiveEntry): string[] {
  const texts: string[] = [];
  const text = new CellText(part.file, "t");
  walkWhole(part, {
    open: (element) => text.open(element),
    text: (piece) => text.add(piece),
    close(element) {
      text.close(element);
      if (element === "si") texts.push(text.take());
    },
  });
  return texts;
}

function formatsIn(part: ArchiveEntry, system: 1900 | 1904): NumberFormat[] {
  const own = new Map<number, string>();
  const ids: number[] = [];
  // Named styles and conditional formats use the same elements, in lists of their own.
  let list = "";
  walkWhole(part, {
    open(element, attributes) {
      if (element === "numFmts" || element === "cellXfs") list = element;
      const { numFmtId = 0, formatCode = "" } = attributes();
      if (list === "numFmts" && element === "numFmt") own.set(Number(numFmtId), unescaped(formatCode));
      if (list === "cellXfs" && element === "xf") ids.push(Number(numFmtId));
    },
    close(element) {
      if (element === list) list = "";
    },
  });
  checkLimit(part.file, "numberFormats", own.size);
  const made = new Map<string, NumberFormat>();
  return ids.map((id) => {
    const code = own.get(id) ?? builtInFormat(id);
    const format = made.get(code) ?? numberFormat(code, system);
    made.set(code, format);
    return format;
  });
}
