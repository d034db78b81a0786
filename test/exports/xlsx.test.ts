import { expect } from "vitest";
import { csv, exported, isNumeric, rowsIn, tableNames, typeOf, unguarded } from "./knee-study.ts";
import { folderWith, needing, run } from "./programs.ts";

const python = needing("python3-openpyxl", ["python3", "/usr/bin/python3"], ["-c", "import openpyxl"]);

const reader = `
import json, openpyxl
def read(cell):
    return None if cell.value is None else [cell.data_type, cell.value.isoformat() if cell.is_date else cell.value]
book = openpyxl.load_workbook("study.xlsx")
print(json.dumps({sheet.title: [[read(cell) for cell in row] for row in sheet.rows] for sheet in book}))
`;

function expectedCell(table: string, column: string, cell: string) {
  const type = typeOf(table, column);
  if (cell === "") return null;
  if (type === "date" || type === "time") return ["d", `${cell}T00:00:00`.slice(0, 19)];
  // The audit's two values have the type of the field that was changed.
  return isNumeric(type) || column === "from" || column === "to"
    ? ["n", Number(cell)]
    : ["s", unguarded(cell)];
}

python.test("openpyxl reads the CSV's values as numbers, dates and text, and finds no formula", () => {
  const files = exported("xlsx");
  const sheets = JSON.parse(run(python.command, ["-c", reader], folderWith(files)));
  expect(Object.keys(sheets)).toEqual(["report", ...tableNames, "codebook"]);
  for (const table of tableNames) {
    const rows = rowsIn(csv[`${table}.csv`]);
    expect(sheets[table], table).toEqual([
      Object.keys(rows[0]).map((column) => ["s", column]),
      ...rows.map((row) => Object.entries(row).map(([column, cell]) => expectedCell(table, column, cell))),
    ]);
  }
  expect(sheets["eq5d-3l"][1].slice(-3, -1)).toEqual([
    ["s", "33333"],
    ["n", -0.594],
  ]);
  expect(
    sheets.report
      .slice(1)
      .map(([[, line]]) => `${line}\n`)
      .join(""),
  ).toBe(files["report.txt"].toString());
});
