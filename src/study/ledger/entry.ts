import { type Content, type FactKind, isOwnedKind, type OwnedKind, recordKinds } from "../records/kinds.ts";
import type { StudyRecord } from "../records/records.ts";

export interface EntryOf<K extends FactKind> {
  kind: K;
  /** The id of the record that was first written. */
  id: string;
  current: Content<K>;
  /** The record that `current` comes from, which is the one a further correction names. */
  head: StudyRecord;
  /** Corrections that compete with `head`. Voiding all but one settles it. */
  rivals: readonly StudyRecord[];
  voided: boolean;
  /** The first record, then each correction and void after the record that it names. */
  history: StudyRecord[];
}

/** One fact, with all that has happened to it. Its `kind` tells which content it has. */
export type Entry<K extends FactKind = FactKind> = { [Each in K]: EntryOf<Each> }[K];

export function isOwned(entry: Entry): entry is Entry<OwnedKind> {
  return isOwnedKind(entry.kind);
}

/** The participant that the entry is, or now belongs to. An entry of a site or of the whole study has none. */
export function participantOf(entry: Entry): string | undefined {
  if (isOwned(entry)) return entry.current.participant;
  return recordKinds[entry.kind].whose === "itself" ? entry.id : undefined;
}

/** The same entry, as another participant's. */
export function movedTo<E extends Entry<OwnedKind>>(participant: string, entry: E): E {
  return { ...entry, current: { ...entry.current, participant } };
}

export function ofKind<K extends FactKind>(kind: K, entries: readonly Entry[]): Entry<K>[] {
  return entries.filter((entry) => entry.kind === kind) as Entry<K>[];
}
