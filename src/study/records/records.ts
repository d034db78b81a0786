import * as v from "valibot";
import { Answers, Respondent } from "../../questionnaire/answers.ts";
import { Side } from "../../questionnaire/side.ts";
import { WordingStatus } from "../../questionnaire/wording.ts";
import { CalendarDate, dateOf, Timestamp, timestampOf } from "../calendar.ts";

const Id = v.pipe(v.string(), v.nonEmpty());
const Reason = v.pipe(v.string(), v.nonEmpty());

/** A participant's id is the id of the record that enrolled them. */
const Participant = v.object({
  number: Id,
  site: Id,
  surgeon: v.nullable(Id),
  /** The knees in the study. Each has a schedule of its own. */
  sides: v.array(Side),
  birthYear: v.pipe(v.number(), v.integer()),
  sex: v.picklist(["female", "male", "other"]),
  /** Without one, a hand-over starts in the tablet's language. */
  language: v.nullable(v.string()),
  enrolledOn: CalendarDate,
});

const shown = {
  language: v.string(),
  hash: v.string(),
  /** "unknown" is for a form that was answered outside Venterom. The hash then names the study's wording of the day. */
  status: v.picklist([...WordingStatus.options, "unknown"]),
};

const Response = v.object({
  participant: Id,
  visit: Id,
  instrument: Id,
  part: v.nullable(Id),
  /** The knee whose schedule the visit belongs to, also for an instrument about general health. */
  side: v.nullable(Side),
  instrumentVersion: v.number(),
  instrumentHash: Id,
  valueSetHash: v.nullable(Id),
  studyVersion: v.number(),
  /** The wording in which most items were answered. */
  wording: v.object(shown),
  /** Items answered in another wording, after a change of language. */
  otherWordings: v.array(v.object({ ...shown, items: v.array(Id) })),
  answers: Answers,
  skipped: v.array(Id),
  /** The fields whose number was implausible, and was confirmed. */
  confirmed: v.optional(v.array(Id)),
  /** On paper: the items that had several marks, and those marks. The instrument's rule has given their answer. */
  twoMarks: v.optional(v.record(v.string(), v.array(v.number()))),
  respondent: v.picklist([...Respondent.options, "staff"]),
  source: v.picklist(["tablet", "paper", "import"]),
  /** Who handed the tablet over, or entered the form. */
  staff: Id,
  /** Of a form from paper or a file only the date is known, and the time is midnight. */
  startedAt: Timestamp,
  endedAt: Timestamp,
  /** A file gave no date, so the two above are only the day of the import. */
  undated: v.optional(v.literal(true)),
  /** As shown on the tablet. The ledger scores again from the codes. */
  shownScores: v.record(v.string(), v.string()),
});

const Consent = v.object({
  participant: Id,
  method: v.picklist(["paper", "signature"]),
  informationVersion: v.nullable(v.string()),
  date: CalendarDate,
  /** Of the information that was signed on a tablet. */
  language: v.optional(v.string()),
});

/** Strokes of x, y, x, y and so on, in a field of `signatureField`'s size. */
const Drawing = v.array(v.array(v.number()));
export type Drawing = v.InferOutput<typeof Drawing>;

/** The clinician is the record's author. */
const Signatures = v.object({ participant: Id, consent: Id, patient: Drawing, clinician: Drawing });

/** The ids of the criteria that were asked, and of those that rule the patient out. */
const checklist = { date: CalendarDate, asked: v.array(Id), failed: v.array(Id) };
const Eligibility = v.object({ participant: Id, ...checklist });
/** Someone who was screened and not enrolled. It says nothing of who they are. */
const Exclusion = v.object({ site: Id, ...checklist, declined: v.boolean() });

const Allocation = v.object({ participant: Id, arm: Id, list: Id, place: v.number() });

/** All that blinded staff are told of an allocation. */
const Randomised = v.object({ participant: Id, date: CalendarDate });

/** Of the whole study, and of one participant in an emergency. */
const Unblinding = v.object({ note: Reason });
const CodeBreak = v.object({ participant: Id, note: Reason });

export const eventKinds = ["surgery", "revision", "missed-visit", "withdrawal", "death"] as const;

const ClinicEvent = v.object({
  participant: Id,
  event: v.picklist(eventKinds),
  date: CalendarDate,
  side: v.nullable(Side),
  /** The visit that was missed. */
  visit: v.nullable(Id),
  note: v.string(),
  /** For a withdrawal: they have withdrawn their data too. */
  withData: v.optional(v.literal(true)),
});

/** Someone has seen to a response's urgent flag. */
const Review = v.object({ participant: Id, response: Id, flag: Id, note: Reason });

/** The kinds that state something, as against those that amend another record. */
export const facts = {
  participant: Participant,
  response: Response,
  consent: Consent,
  allocation: Allocation,
  event: ClinicEvent,
  review: Review,
  eligibility: Eligibility,
  exclusion: Exclusion,
  signatures: Signatures,
  randomised: Randomised,
  unblinding: Unblinding,
  "code-break": CodeBreak,
};
export type FactKind = keyof typeof facts;

const contents = {
  ...facts,
  /** `with` is the whole new content, in the shape of the record that was first written. */
  correction: v.object({ replaces: Id, reason: Reason, with: v.unknown() }),
  /** `into` is the participant who was kept, where one person had been enrolled twice. */
  void: v.object({ voids: Id, reason: Reason, into: v.optional(Id) }),
};
export type Kind = keyof typeof contents;
export type Content<K extends Kind> = v.InferOutput<(typeof contents)[K]>;

const Author = v.variant("kind", [
  v.object({ kind: v.picklist(["patient", "proxy"]) }),
  v.object({ kind: v.literal("staff"), id: Id }),
]);
export type Author = v.InferOutput<typeof Author>;

/** What every record has, in any format. One that this version cannot read further is kept whole. */
export const RawRecord = v.looseObject({ format: v.number(), id: Id, kind: v.string(), device: Id });
export type RawRecord = v.InferOutput<typeof RawRecord>;

function recordOf<K extends Kind>(kind: K) {
  return v.object({
    format: v.literal(1),
    id: Id,
    kind: v.literal(kind),
    author: Author,
    device: Id,
    at: Timestamp,
    content: contents[kind],
  });
}

export const StudyRecord = v.variant("kind", [
  recordOf("participant"),
  recordOf("response"),
  recordOf("consent"),
  recordOf("allocation"),
  recordOf("event"),
  recordOf("review"),
  recordOf("eligibility"),
  recordOf("exclusion"),
  recordOf("signatures"),
  recordOf("randomised"),
  recordOf("unblinding"),
  recordOf("code-break"),
  recordOf("correction"),
  recordOf("void"),
]);
export type StudyRecord = v.InferOutput<typeof StudyRecord>;

/** The day on which it was answered, if that is known. */
export function dayOf({ endedAt, undated }: Content<"response">): string | undefined {
  return undated ? undefined : dateOf(endedAt);
}

export interface Origin {
  author: Author;
  device: string;
  now: Date;
}

/** Checked as it is made, since a record can never be changed. */
export function newRecord<K extends Kind>(
  kind: K,
  content: Content<K>,
  { author, device, now }: Origin,
  id: string = crypto.randomUUID(),
): StudyRecord {
  return v.parse(StudyRecord, { format: 1, id, kind, author, device, at: timestampOf(now), content });
}
