import * as v from "valibot";
import { dateOf, Timestamp, timestampOf } from "../calendar.ts";
import { Id } from "./contents.ts";
import { type Content, isOwnedKind, type Kind, kinds, type OwnedKind, recordKinds } from "./kinds.ts";

const Author = v.variant("kind", [
  v.object({ kind: v.picklist(["patient", "proxy"]) }),
  v.object({ kind: v.literal("staff"), id: Id }),
]);
export type Author = v.InferOutput<typeof Author>;

/** What every record has, in any format. One that this version cannot read further is kept whole. */
export const RawRecord = v.looseObject({ format: v.number(), id: Id, kind: v.string(), device: Id });
export type RawRecord = v.InferOutput<typeof RawRecord>;

type RecordOf<K extends Kind> = {
  format: 1;
  id: string;
  kind: K;
  author: Author;
  device: string;
  at: string;
  content: Content<K>;
};
export type StudyRecord<K extends Kind = Kind> = { [Each in K]: RecordOf<Each> }[K];

export const StudyRecord = v.variant(
  "kind",
  kinds.map((kind) =>
    v.object({
      format: v.literal(1),
      id: Id,
      kind: v.literal(kind),
      author: Author,
      device: Id,
      at: Timestamp,
      content: recordKinds[kind].schema,
    }),
  ),
) as v.GenericSchema<StudyRecord>;

/** A record that has no author, device or time yet. One that another will name needs its id ahead. */
export type NewRecord = { [K in Kind]: { kind: K; content: Content<K>; id?: string } }[Kind];

/** Whether this version knows the record's format and kind, and its content fits them. */
export function isReadable(record: RawRecord): record is StudyRecord {
  return v.is(StudyRecord, record);
}

/** The id of the record that a correction or a void alters. */
export function targetOf(record: NewRecord): string | undefined {
  if (record.kind === "correction") return record.content.replaces;
  return record.kind === "void" ? record.content.voids : undefined;
}

/** The participant that a record enrols or is about, as it was written. A correction or a void gives none. */
export function participantIn(record: StudyRecord): string | undefined {
  const isOwned = (each: StudyRecord): each is StudyRecord<OwnedKind> => isOwnedKind(each.kind);
  if (isOwned(record)) return record.content.participant;
  return recordKinds[record.kind].whose === "itself" ? record.id : undefined;
}

/** The day on which a response was answered, if that is known. */
export function dayOf({ endedAt, undated }: Content<"response">): string | undefined {
  return undated ? undefined : dateOf(endedAt);
}

export interface Origin {
  author: Author;
  device: string;
  now: Date;
}

/** A record is checked as it is made, since it can never be changed. */
export function newRecord<K extends Kind>(
  kind: K,
  content: Content<K>,
  { author, device, now }: Origin,
  id: string = crypto.randomUUID(),
): StudyRecord {
  return v.parse(StudyRecord, { format: 1, id, kind, author, device, at: timestampOf(now), content });
}
