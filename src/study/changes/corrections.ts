import { Fault } from "../../base/fault.ts";
import { type Entry, type EntryOf, movedTo } from "../ledger/entry.ts";
import { isStanding } from "../ledger/history.ts";
import { entriesOf, type ParticipantEntry } from "../ledger/ledger.ts";
import type { Content, FactKind, OwnedKind } from "../records/kinds.ts";
import type { NewRecord, StudyRecord } from "../records/records.ts";

export function voiding({ id }: { id: string }, reason: string): NewRecord {
  return { kind: "void", content: { voids: id, reason } };
}

/** A correction also voids any rival corrections, since this one is made in sight of the conflict. */
export function correcting<K extends FactKind>(
  entry: EntryOf<K>,
  content: Content<K>,
  reason: string,
): NewRecord[] {
  return [
    { kind: "correction", content: { replaces: entry.head.id, with: content, reason } },
    ...keeping(entry, entry.head, reason),
  ];
}

/** Of rival corrections, keeps one. The others go with all that led up to them, or an earlier one would take over. */
export function keeping({ history }: Pick<Entry, "history">, kept: StudyRecord, reason: string): NewRecord[] {
  const line = new Set([kept.id]);
  for (const record of history.toReversed())
    if (record.kind === "correction" && line.has(record.id)) line.add(record.content.replaces);
  return history
    .filter((record) => record.kind === "correction" && !line.has(record.id) && isStanding(record, history))
    .map((record) => voiding(record, reason));
}

export function restoring({ id, history }: Entry, reason: string): NewRecord[] {
  return history
    .filter((record) => record.kind === "void" && record.content.voids === id && isStanding(record, history))
    .map((record) => voiding(record, reason));
}

/** For one person who was enrolled twice: all that the others have moves to `kept`, and they are voided. */
export function merging(
  kept: ParticipantEntry,
  others: readonly ParticipantEntry[],
  reason: string,
): NewRecord[] {
  if (others.some(({ current }) => current.site !== kept.current.site)) {
    throw new Fault("other-sites", "Participants at two sites cannot be merged.");
  }
  const move = (entry: Entry<OwnedKind>) =>
    correcting<OwnedKind>(entry, movedTo(kept.id, entry).current, reason);
  const sides = (["right", "left"] as const).filter((side) =>
    [kept, ...others].some(({ current }) => current.sides.includes(side)),
  );
  return [
    ...(sides.length > kept.current.sides.length
      ? correcting<"participant">(kept, { ...kept.current, sides }, reason)
      : []),
    ...others.flatMap((other) => [
      ...[...entriesOf(other), ...other.concealed].flatMap(move),
      { kind: "void", content: { voids: other.id, reason, into: kept.id } } as const,
    ]),
  ];
}
