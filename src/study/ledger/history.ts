import * as v from "valibot";
import { groupBy } from "../../base/ordering.ts";
import { type Content, type FactKind, facts, type StudyRecord } from "../records/records.ts";

/** One fact, with all that has happened to it. */
export interface Entry<K extends FactKind> {
  /** The id of the record that was first written. */
  id: string;
  current: Content<K>;
  /** The record that `current` comes from, which is the one a further correction names. */
  head: StudyRecord;
  /** Corrections that compete with `head`. Voiding all but one settles it. */
  rivals: readonly StudyRecord[];
  voided: boolean;
  /** The first record, then each amendment after the record that it names. */
  history: StudyRecord[];
}

function targetOf(record: StudyRecord): string | undefined {
  if (record.kind === "correction") return record.content.replaces;
  return record.kind === "void" ? record.content.voids : undefined;
}

/** Applies corrections and voids. `records` have distinct ids, and come in the order of those ids. */
export class Histories {
  readonly #records: readonly StudyRecord[];
  readonly #alterations: Map<string | undefined, StudyRecord[]>;
  readonly #applied = new Set<string>();

  constructor(records: readonly StudyRecord[]) {
    this.#records = records;
    this.#alterations = groupBy(records.filter(targetOf), targetOf);
  }

  *entries<K extends FactKind>(kind: K): Generator<Entry<K>> {
    for (const record of this.#records) if (record.kind === kind) yield this.#entry(kind, record);
  }

  /** Amendments that no entry took: what they name is absent, or they do not fit it. */
  unapplied(): StudyRecord[] {
    return this.#records.filter((record) => targetOf(record) !== undefined && !this.#applied.has(record.id));
  }

  #entry<K extends FactKind>(kind: K, first: StudyRecord): Entry<K> {
    if (!this.#alterations.has(first.id)) {
      const current = first.content as Content<K>;
      return { id: first.id, current, head: first, rivals: [], voided: false, history: [first] };
    }

    // Each record names at most one other, so what hangs from a fact is a tree and the walk ends.
    const history = [first];
    const versions = new Map([[first.id, first.content as Content<K>]]);
    for (const record of history) {
      for (const alteration of this.#alterations.get(record.id) ?? []) {
        if (alteration.kind === "correction") {
          const content = v.safeParse(facts[kind], alteration.content.with);
          if (!content.success || !versions.has(record.id)) continue;
          versions.set(alteration.id, content.output as Content<K>);
        }
        this.#applied.add(alteration.id);
        history.push(alteration);
      }
    }

    // From the leaves up, because a void that is itself voided has no effect.
    const voided = new Set<string | undefined>();
    const replaced = new Set<string | undefined>();
    const heads: StudyRecord[] = [];
    for (const record of history.toReversed()) {
      const stands = !voided.has(record.id);
      if (record.kind === "void") {
        if (stands) voided.add(record.content.voids);
        continue;
      }
      if (stands && !replaced.has(record.id)) heads.push(record);
      if (stands || replaced.has(record.id)) replaced.add(targetOf(record));
    }

    const [head = first, ...rivals] = heads;
    const current = versions.get(head.id) as Content<K>;
    return { id: first.id, current, head, rivals, voided: voided.has(first.id), history };
  }
}

export const isStanding = (record: StudyRecord, history: readonly StudyRecord[]): boolean =>
  !history.some(
    (each) => each.kind === "void" && each.content.voids === record.id && isStanding(each, history),
  );
