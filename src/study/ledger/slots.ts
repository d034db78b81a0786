import { groupBy } from "../../base/ordering.ts";
import type { Study } from "../plan/definition.ts";
import type { Content } from "../records/kinds.ts";
import type { Conflict } from "./ledger.ts";
import type { ResponseEntry } from "./response-entry.ts";

/** A conflict for each key that several entries share. */
export function clashes<E extends { id: string }>(
  kind: Conflict["kind"],
  entries: readonly E[],
  keyOf: (entry: E) => string,
): Conflict[] {
  return [...groupBy(entries, keyOf).values()]
    .filter((same) => same.length > 1)
    .map((same) => ({ kind, entries: same.map(({ id }) => id) }));
}

export function slotOf({ visit, instrument, part, side }: Content<"response">): string {
  return JSON.stringify([visit, instrument, part, side]);
}

/**
 * Ties together the parts of one participant's instrument for one visit and knee.
 * While one part is there twice, nothing says which belongs with the others, so each stands alone.
 */
export function joinParts(responses: readonly ResponseEntry[], { library }: Study): void {
  const parts = responses.filter(({ current }) => current.part !== null);
  for (const group of groupBy(parts, ({ current }) =>
    slotOf({ ...current, part: current.instrumentHash }),
  ).values()) {
    const order = library.instruments.get(group[0]?.current.instrumentHash ?? "")?.parts ?? [];
    const joined = order.flatMap(({ id }) => group.find(({ current }) => current.part === id) ?? []);
    if (joined.length === group.length) for (const each of joined) each.joined = joined;
  }
}
