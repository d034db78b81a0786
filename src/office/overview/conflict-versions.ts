import type { Reading } from "../../reading/study-reader.ts";
import { keeping, merging, voiding } from "../../study/changes/corrections.ts";
import { differences, versionIn } from "../../study/ledger/audit-trail.ts";
import { type Entry, participantOf } from "../../study/ledger/entry.ts";
import { type Conflict, entriesHolding, type ParticipantEntry } from "../../study/ledger/ledger.ts";
import type { Content, FactKind } from "../../study/records/kinds.ts";
import type { NewRecord, StudyRecord } from "../../study/records/records.ts";
import { participantsById, perReading } from "../session/per-reading.ts";

const contested = perReading(({ ledger }) =>
  entriesHolding(
    ledger.conflicts.flatMap(({ entries }) => entries),
    ledger,
  ),
);

/** Fields that say how a form was stored, and do not help anyone to choose between its versions. */
const bookkeeping = [
  "instrumentHash",
  "instrumentVersion",
  "valueSetHash",
  "studyVersion",
  "wording",
  "otherWordings",
  "staff",
  "startedAt",
  "endedAt",
];

export interface Version {
  record: StudyRecord;
  content: Content<FactKind> | undefined;
  /** The records that settle the conflict in favour of this version. */
  keep: (reason: string) => NewRecord[];
}

function versionsIn(
  kind: Conflict["kind"],
  entries: Entry[],
  people: ReadonlyMap<string, ParticipantEntry>,
): Version[] {
  const versions = entries.flatMap((entry): Version[] => {
    if (kind === "rival-corrections") {
      return [entry.head, ...entry.rivals].map((record) => ({
        record,
        content: versionIn(record),
        keep: (reason) => keeping(entry, record, reason),
      }));
    }
    const others = entries.filter((each) => each !== entry);
    const self = people.get(entry.id);
    const keep = (reason: string) =>
      self
        ? merging(
            self,
            others.flatMap(({ id }) => people.get(id) ?? []),
            reason,
          )
        : others.map((other) => voiding(other, reason));
    return [{ record: entry.head, content: entry.current, keep }];
  });
  return versions.sort((a, b) => Date.parse(a.record.at) - Date.parse(b.record.at));
}

/** A conflict's versions, the oldest first, and the fields in which they differ. */
export function compareVersions(reading: Reading, { kind, entries: ids }: Conflict) {
  const people = participantsById(reading);
  const entries = ids.flatMap((id) => contested(reading).get(id) ?? []);
  const [entry] = entries;
  if (!entry) return undefined;
  const participant = people.get(participantOf(entry) ?? "");
  const versions = versionsIn(kind, entries, people);
  const changes = versions
    .slice(1)
    .flatMap(({ content }) => differences(entry.kind, versions[0]?.content, content))
    .filter(({ field, isAnswer }) => isAnswer || !bookkeeping.includes(field));
  const fields = [...new Map(changes.map((change) => [change.field, change])).values()];
  return { entry, entries, participant, versions, fields };
}
