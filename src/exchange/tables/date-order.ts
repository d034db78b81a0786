import { type DateOrder, datesMeant } from "./date-spellings.ts";
import { plain } from "./plain.ts";

/**
 * The one order in which all of a column's dates are real days, to pass to `dateIn`. Undefined if
 * several orders fit or none does.
 */
export function dateOrderIn(column: Iterable<string>): DateOrder | undefined {
  let orders = ["dmy", "mdy", "ymd"];
  for (const cell of column) {
    const meant = datesMeant(plain(cell));
    const fitting = meant?.depends ? Object.keys(meant.byOrder) : [];
    // A cell that is wrong in every order says nothing about the others.
    if (fitting.length > 0) orders = orders.filter((order) => fitting.includes(order));
  }
  const [order, other] = orders;
  return !other && (order === "dmy" || order === "mdy") ? order : undefined;
}
