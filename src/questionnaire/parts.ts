import type { FilledBy, Instrument } from "./instrument.ts";
import type { Item } from "./item.ts";

/** What one person fills in. An instrument without parts is one part, with no id. */
export interface Part {
  id: string | null;
  filledBy: FilledBy;
}

export function partsOf({ parts, filledBy = "patient" }: Instrument): Part[] {
  return parts ?? [{ id: null, filledBy }];
}

export function fillerOf(instrument: Instrument, part: string | null | undefined): FilledBy | undefined {
  return partsOf(instrument).find(({ id }) => id === (part ?? null))?.filledBy;
}

export function hasPartFor(filledBy: FilledBy, instrument: Instrument): boolean {
  return partsOf(instrument).some((part) => part.filledBy === filledBy);
}

export function itemsIn({ items }: Instrument, part: string | null): Item[] {
  return items.filter((item) => (item.part ?? null) === part);
}
