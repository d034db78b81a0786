import { type Column, type ColumnOf, type StudyTable, tableOf, textColumn } from "./table.ts";

const columns: ColumnOf<{ table: string; column: Column; value?: [string | number, string] }>[] = [
  textColumn("table", "Table", "key", ({ table }) => table),
  textColumn("column", "Column", "key", ({ column }) => column.name),
  textColumn("label", "Label", "detail", ({ column }) => column.label),
  textColumn("type", "Type", "detail", ({ column }) => column.type),
  textColumn("role", "Role", "detail", ({ column }) => column.role),
  textColumn("decimals", "Most decimals", "detail", ({ column }) => column.decimals, { type: "integer" }),
  textColumn("min", "Lowest value", "detail", ({ column }) => column.range?.[0], { type: "decimal" }),
  textColumn("max", "Highest value", "detail", ({ column }) => column.range?.[1], { type: "decimal" }),
  textColumn("value", "Value", "detail", ({ value }) => value?.[0]),
  textColumn("value_label", "Value's label", "detail", ({ value }) => value?.[1]),
];

/** A row for each column, or for each of its labelled values. */
export function codebookOf(tables: readonly StudyTable[]): StudyTable {
  return tableOf("codebook", columns, function* () {
    for (const { name: table, columns } of tables) {
      for (const column of columns) {
        for (const value of column.values?.size ? column.values : [undefined]) yield { table, column, value };
      }
    }
  });
}
