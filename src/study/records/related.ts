import type { RawRecord } from "./records.ts";

/** A record's own id, and those of the participant and the record that it names. */
export function mentionsOf({ id, content }: RawRecord): string[] {
  const field = (holder: unknown, name: string): unknown =>
    typeof holder === "object" && holder !== null ? Reflect.get(holder, name) : undefined;
  const named = ["participant", "replaces", "voids", "into"].map((name) => field(content, name));
  return [id, ...named, field(field(content, "with"), "participant")].filter(
    (each) => typeof each === "string",
  );
}

/**
 * Follows mentions both ways from `start`, until no record leads further. Folding what it finds gives the same
 * entries as folding the whole study. `find` gives at least the records that mention any of its ids.
 */
export async function relatedTo(
  start: Iterable<string>,
  find: (ids: readonly string[]) => Promise<Iterable<RawRecord>>,
): Promise<{ ids: Set<string>; records: Set<RawRecord> }> {
  const ids = new Set(start);
  const records = new Set<RawRecord>();
  for (let searched = 0; searched < ids.size; ) {
    const further = [...ids].slice(searched);
    searched = ids.size;
    for (const record of await find(further)) {
      const mentions = mentionsOf(record);
      if (!mentions.some((id) => ids.has(id))) continue;
      records.add(record);
      for (const id of mentions) ids.add(id);
    }
  }
  return { ids, records };
}
