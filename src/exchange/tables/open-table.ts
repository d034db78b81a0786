import { Fault } from "../../base/fault.ts";
import { kindOf } from "./file-kind.ts";
import type { Source } from "./source.ts";
import type { Table, TableOptions } from "./table.ts";
import { openText } from "./text-table.ts";

/** Opens a CSV, TSV or XLSX file, whatever its name, and finds its header. */
export async function openTable(source: Source, options: TableOptions): Promise<Table> {
  if ((await kindOf(source)) === "archive") {
    const { openWorksheet } = await import("./xlsx/worksheet-table.ts");
    return openWorksheet(source, options);
  }
  if (options.sheet !== undefined) {
    throw new Fault("needless-sheet", `${source.name} is text, and has no sheets. Leave out --sheet.`, {
      file: source.name,
    });
  }
  return openText(source, options);
}
