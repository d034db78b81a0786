import type { Content, FactKind } from "../records/kinds.ts";
import type { StudyRecord } from "../records/records.ts";
import { type Entry, participantOf } from "./entry.ts";
import type { Ledger } from "./ledger.ts";

export const actions = [
  "entered",
  "paper",
  "import",
  "corrected",
  "reassigned",
  "voided",
  "restored",
] as const;
export type Action = (typeof actions)[number];

/** One record, as something that someone did. */
export interface AuditLine {
  record: StudyRecord;
  /** `record.at` in milliseconds, for sorting. */
  time: number;
  action: Action;
  /** What the record states, corrects or voids. */
  entry: Entry;
  kind: FactKind;
  /** The participant whose entry it is now. For an entry that has none, it is the entry's own id. */
  participant: string;
}

export interface FieldChange {
  /** A field of the record's content, or else of its answers. */
  field: string;
  isAnswer: boolean;
  from: string | number | null;
  to: string | number | null;
}

/** Every record that the ledger has taken in, the newest first by its own device's clock. */
export function auditOf(ledger: Ledger): AuditLine[] {
  const lines: AuditLine[] = [];
  for (const entries of [ledger.participants, ledger.responses, ledger.others, ledger.voided]) {
    for (const entry of entries) lines.push(...historyOf(entry));
  }
  return lines.sort((a, b) => b.time - a.time || (a.record.id < b.record.id ? -1 : 1));
}

export function historyOf(entry: Entry): AuditLine[] {
  const { history, kind } = entry;
  const participant = participantOf(entry) ?? entry.id;
  return history.map((record) => ({
    record,
    time: Date.parse(record.at),
    action: actionOf(record, entry),
    entry,
    kind,
    participant,
  }));
}

function actionOf(record: StudyRecord, entry: Entry): Action {
  if (record.kind === "response" && record.content.source !== "tablet") return record.content.source;
  if (record.kind === "correction") {
    const moved = changesIn({ record, entry }).some(
      ({ field, isAnswer }) => !isAnswer && ["participant", "visit", "side"].includes(field),
    );
    return moved ? "reassigned" : "corrected";
  }
  if (record.kind !== "void") return "entered";
  const target = entry.history.find(({ id }) => id === record.content.voids);
  return target && actionOf(target, entry) === "voided" ? "restored" : "voided";
}

export function reasonOf({ record }: Pick<AuditLine, "record">): string | undefined {
  if (record.kind === "unblinding" || record.kind === "code-break") return record.content.note;
  return record.kind === "correction" || record.kind === "void" ? record.content.reason : undefined;
}

/** The content that a record of an entry's history gives it. A void gives none. */
export function versionIn<K extends FactKind>(record: StudyRecord | undefined): Content<K> | undefined {
  if (!record || record.kind === "void") return undefined;
  return (record.kind === "correction" ? record.content.with : record.content) as Content<K>;
}

// A change is not listed for these fields: the answers are compared one by one, and the others follow from them.
const derived = ["answers", "skipped", "confirmed", "shownScores", "twoMarks"];

/** What a correction changed. */
export function changesIn({ record, entry }: Pick<AuditLine, "record" | "entry">): FieldChange[] {
  if (record.kind !== "correction") return [];
  return differences(
    entry.kind,
    versionIn(entry.history.find(({ id }) => id === record.content.replaces)),
    versionIn(record),
  );
}

/** What differs between two versions of an entry of that kind. */
export function differences<K extends FactKind>(
  kind: K,
  before: Content<K> | undefined,
  after: Content<K> | undefined,
): FieldChange[] {
  const answersIn = (content?: Content<FactKind>) =>
    (kind === "response" && (content as Content<"response"> | undefined)?.answers) || {};
  return [
    ...compared(before ?? {}, after ?? {}, false).filter(({ field }) => !derived.includes(field)),
    ...compared(answersIn(before), answersIn(after), true),
  ];
}

function compared(before: object, after: object, isAnswer: boolean): FieldChange[] {
  const plain = (value: unknown) => {
    if (typeof value === "string" || typeof value === "number") return value;
    if (value === undefined || value === null) return null;
    return Array.isArray(value) && value.every((each) => typeof each === "string")
      ? value.join(" ")
      : JSON.stringify(value);
  };
  return [...new Set([...Object.keys(before), ...Object.keys(after)])]
    .map((field) => ({
      field,
      isAnswer,
      from: plain(Reflect.get(before, field)),
      to: plain(Reflect.get(after, field)),
    }))
    .filter(({ from, to }) => from !== to);
}
