import { type Computed, computed, notComputable } from "../computed.ts";
import { centred, sumOf, sumOfProducts, varianceOf, varies } from "../moments.ts";
import { fewestRows } from "./pairs.ts";

/** For each item, its values on the forms that have them all. */
export type Columns = readonly (readonly number[])[];

export function rowsIn(columns: Columns): number {
  return columns[0]?.length ?? 0;
}

export function cronbachAlpha(columns: Columns): Computed<number> {
  const count = columns.length;
  if (count < 2) return notComputable("too-few-items");
  if (rowsIn(columns) < fewestRows) return notComputable("too-few-rows");
  const totals = totalsOf(columns);
  if (!varies(totals)) return notComputable("no-variance");
  return computed((count / (count - 1)) * (1 - sumOf(columns.map(varianceOf)) / varianceOf(totals)));
}

export function loevingerH(columns: Columns): { scale: Computed<number>; items: Computed<number>[] } {
  const observed = withTheRest(columns);
  // Two items covary the most that their distributions allow when both are in rising order.
  const greatest = withTheRest(columns.map((values) => values.toSorted((a, b) => a - b)));
  const varying = columns.map((values) => varies(values));
  function ratio(part: number, whole: number, itself = true): Computed<number> {
    if (rowsIn(columns) < fewestRows) return notComputable("too-few-rows");
    return itself && varying.filter(Boolean).length > 1
      ? computed(part / whole)
      : notComputable("no-variance");
  }
  return {
    scale: ratio(sumOf(observed), sumOf(greatest)),
    items: observed.map((part, index) => ratio(part, greatest[index] ?? 0, varying[index])),
  };
}

/** Each item's sum of products with the total of the others, which is the sum of those with each of them. */
function withTheRest(columns: Columns): number[] {
  const deviations = columns.map(centred);
  const totals = totalsOf(deviations);
  return deviations.map((own) => sumOfProducts(own, totals) - sumOfProducts(own, own));
}

function totalsOf(columns: Columns): number[] {
  return Array.from({ length: rowsIn(columns) }, (_, row) =>
    columns.reduce((total, values) => total + (values[row] ?? 0), 0),
  );
}
