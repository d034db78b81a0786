import type { Table } from "dexie";
import { onTestFinished } from "vitest";

/** Makes every write to a table fail as on a full disk. Gives a function that frees it again. */
export function fillUp(table: Table): () => void {
  const fail = () => {
    throw new DOMException("The disk is full.", "QuotaExceededError");
  };
  table.hook("creating", fail);
  table.hook("updating", fail);
  const free = () => {
    table.hook("creating").unsubscribe(fail);
    table.hook("updating").unsubscribe(fail);
  };
  onTestFinished(free);
  return free;
}
