import { csvChunks } from "../../../src/exchange/export/csv-file.ts";
import { openTable } from "../../../src/exchange/tables/open-table.ts";

/** Reads a whole table from chunks of the given size, after the first kilobyte. */
export async function readTable(name, file: string | Uint8Array, { chunk = 1024, ...options }) {
  const bytes = typeof file === "string" ? Buffer.from(file) : file;
  function* chunks() {
    yield bytes.subarray(0, 1024);
    for (let at = 1024; at < bytes.length; at += chunk) yield bytes.subarray(at, at + chunk);
  }
  const table = await openTable({ name, chunks }, { columns: ["right", "left"], ...options });
  const rows = [];
  for await (const batch of table.rows()) rows.push(...batch);
  return {
    ...table,
    numbers: rows.map((row) => row.number),
    cells: [table.header, ...rows.map((row) => row.cells)],
  };
}

export const csvOf = (table) => [...csvChunks(table)].join("");
