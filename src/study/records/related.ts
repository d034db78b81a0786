import { groupBy } from "../../base/ordering.ts";
import { isKind, kinds, rulesOf } from "./kinds.ts";
import type { RawRecord } from "./records.ts";

const everyNamingField = [...new Set(kinds.flatMap((kind) => rulesOf(kind).names))];

/** A field of something that no schema has checked. */
export function fieldOf(content: unknown, name: string): unknown {
  return typeof content === "object" && content !== null ? Reflect.get(content, name) : undefined;
}

/**
 * The ids of the participants and records that a record names. Where the kind is not known, as with one from a later
 * version or the content inside a correction, any field that names something in a listed kind is taken to do so.
 */
export function namedBy({ kind, content }: RawRecord): string[] {
  const named = (isKind(kind) ? rulesOf(kind).names : everyNamingField).map((name) => fieldOf(content, name));
  const corrected = fieldOf(content, "with");
  if (corrected) named.push(...everyNamingField.map((name) => fieldOf(corrected, name)));
  return named.filter((each) => typeof each === "string");
}

/** A record's own id, and the ids that it names. */
export function mentionsOf(record: RawRecord): string[] {
  return [record.id, ...namedBy(record)];
}

/**
 * Splits records into groups that name nothing outside themselves: usually one participant with all their records,
 * or several whom a moved form or a merger ties together. Records with one id are in one group. `sorted` come in the
 * order of their ids, and each group keeps that order.
 */
export function relatedGroups(sorted: readonly RawRecord[]): Iterable<RawRecord[]> {
  // A union-find over only the ids that are named or repeated, since most responses are neither.
  const parents = new Map<string, string>();
  sorted.forEach((record, at) => {
    for (const id of namedBy(record)) parents.set(id, id);
    if (sorted[at - 1]?.id === record.id) parents.set(record.id, record.id);
  });
  function rootOf(id: string): string {
    let root = id;
    for (let up = parents.get(root); up !== undefined && up !== root; up = parents.get(root)) {
      parents.set(root, parents.get(up) ?? up);
      root = up;
    }
    return root;
  }

  const anchors = sorted.map((record) => {
    const [anchor = record.id, ...others] = mentionsOf(record).filter((id) => parents.has(id));
    for (const other of others) parents.set(rootOf(other), rootOf(anchor));
    return anchor;
  });
  return groupBy(sorted, (_, at) => rootOf(anchors[at] ?? "")).values();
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
