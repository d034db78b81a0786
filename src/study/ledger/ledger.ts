import * as v from "valibot";
import { compareNumbers, compareText, groupBy } from "../../base/ordering.ts";
import type { Study } from "../plan/definition.ts";
import { type Content, type FactKind, type RawRecord, StudyRecord } from "../records/records.ts";
import { mentionsOf } from "../records/related.ts";
import { isSameSlot, type Slot } from "../schedule/forms.ts";
import { isRevealing } from "../trial/design.ts";
import { type Entry, Histories } from "./history.ts";
import { Mergers } from "./mergers.ts";
import { ResponseEntry } from "./response-entry.ts";

/** All that is known of one participant, without what has been voided. */
export interface ParticipantEntry extends Entry<"participant"> {
  responses: ResponseEntry[];
  events: Entry<"event">[];
  consents: Entry<"consent">[];
  allocations: Entry<"allocation">[];
  reviews: Entry<"review">[];
  checklists: Entry<"eligibility">[];
  signatures: Entry<"signatures">[];
  randomisations: Entry<"randomised">[];
  codeBreaks: Entry<"code-break">[];
  /** Forms that reveal the arm, while the study is blinded. They fill their slots, and are never shown. */
  concealed: ResponseEntry[];
}

/** Every entry that names the participant, but for the concealed ones. */
export function entriesOf(of: ParticipantEntry): Entry<FactKind>[] {
  const { responses, events, consents, allocations, reviews, checklists, signatures, randomisations } = of;
  return [
    responses,
    events,
    consents,
    allocations,
    reviews,
    checklists,
    signatures,
    randomisations,
    of.codeBreaks,
  ].flat();
}

export function hasFilled({ responses, concealed }: ParticipantEntry, slot: Slot): boolean {
  return [...responses, ...concealed].some(({ current }) => isSameSlot(current, slot));
}

/** What is left of someone who has withdrawn their data: enough to keep their number free, and to undo a mistake. */
export interface Withdrawn {
  id: string;
  current: Pick<Content<"participant">, "number" | "site">;
  withdrawals: Entry<"event">[];
  wasAllocated: boolean;
  wasUnblinded: boolean;
  /** Others with that number, who may be the same person. */
  namesakes: string[];
}

export interface Conflict {
  kind: "same-slot" | "same-number" | "rival-corrections";
  entries: string[];
}

/** Kept and reported, but without effect on the rest of the ledger. */
export interface SetAside {
  reason: "unreadable" | "reused-id" | "unapplied";
  record: RawRecord;
}

export interface Ledger {
  participants: ParticipantEntry[];
  /** Includes those whose participant has not arrived. */
  responses: ResponseEntry[];
  /** Every standing entry of the other kinds, likewise. */
  others: Entry<FactKind>[];
  voided: Entry<FactKind>[];
  conflicts: Conflict[];
  setAside: SetAside[];
  exclusions: Entry<"exclusion">[];
  withdrawn: Withdrawn[];
  unblindings: Entry<"unblinding">[];
  /** No arm may be shown, and the forms that reveal one are in no list but each participant's `concealed`. */
  blinded: boolean;
  /** Every place that has been used, whatever has become of its participant. */
  places: Pick<Content<"allocation">, "list" | "place">[];
}

export function isReadable(record: RawRecord): boolean {
  return v.is(StudyRecord, record);
}

/**
 * Depends on the set of records alone: not on their order, on duplicates or on any clock. `checked` are
 * further records, which `isReadable` has passed before. `unblinded` is for an unblinded tablet. The study
 * key opens everything, so its holder is blinded here until the study has an unblinding.
 */
export function foldLedger(
  raw: Iterable<RawRecord>,
  study: Study,
  checked: readonly RawRecord[] = [],
  { unblinded = false } = {},
): Ledger {
  const { records, setAside } = readRecords([...raw], checked);
  const histories = new Histories(records);
  const voided: Entry<FactKind>[] = [];
  const conflicts: Conflict[] = [];

  const enrolments = [...histories.entries("participant")];
  const mergers = new Mergers(enrolments);
  const all = <K extends FactKind>(kind: K) =>
    Array.from(histories.entries(kind), (entry) => mergers.moved(entry));
  const withdrawalsOf = byParticipant(
    all("event").filter(({ voided, current }) => !voided && current.withData),
  );
  const unblindings = [...histories.entries("unblinding")];
  const blinded = study.definition.randomisation !== null && !unblinded && unblindings.length === 0;
  const concealed: ResponseEntry[] = [];
  const gone = new Set(withdrawalsOf.keys());

  function* standing<K extends FactKind>(kind: K): Generator<Entry<K>> {
    for (const stated of histories.entries(kind)) {
      const entry = mergers.moved(stated);
      const current: Content<FactKind> = entry.current;
      if (withdrawalsOf.has("participant" in current ? current.participant : mergers.keptFor(entry.id))) {
        for (const { id } of entry.history) gone.add(id);
      } else if (blinded && "answers" in current && isRevealing(study.definition, current.instrument)) {
        if (!entry.voided) concealed.push(new ResponseEntry({ ...entry, current }, study));
      } else if (entry.voided) voided.push(entry);
      else {
        if (entry.rivals.length > 0) conflicts.push({ kind: "rival-corrections", entries: [entry.id] });
        yield entry;
      }
    }
  }

  function noteClashes<E extends { id: string }>(kind: Conflict["kind"], all: E[], key: (e: E) => string) {
    for (const group of groupBy(all, key).values()) {
      if (group.length > 1) conflicts.push({ kind, entries: group.map(({ id }) => id) });
    }
  }
  const responses = Array.from(standing("response"), (entry) => new ResponseEntry(entry, study));
  const exclusions = [...standing("exclusion")];
  const others: Entry<FactKind>[] = [...exclusions, ...unblindings];
  function listed<K extends Exclude<FactKind, "participant" | "exclusion" | "unblinding">>(
    entries: Iterable<Entry<K>>,
  ) {
    const own = [...entries];
    for (const entry of own) others.push(entry);
    return byParticipant(own);
  }
  const allocations = all("allocation").map(asAllocated);
  const [responsesOf, concealedOf] = [byParticipant(responses), byParticipant(concealed)];
  const eventsOf = listed(standing("event"));
  const consentsOf = listed(standing("consent"));
  const allocationsOf = listed(allocations.filter(({ current }) => !gone.has(current.participant)));
  const reviewsOf = listed(standing("review"));
  const checklistsOf = listed(standing("eligibility"));
  const signaturesOf = listed(standing("signatures"));
  const randomisationsOf = listed(standing("randomised"));
  const codeBreaksOf = listed(standing("code-break"));
  const participants = [...standing("participant")]
    .map((entry) => ({
      ...entry,
      responses: responsesOf.get(entry.id) ?? [],
      concealed: concealedOf.get(entry.id) ?? [],
      events: eventsOf.get(entry.id) ?? [],
      consents: consentsOf.get(entry.id) ?? [],
      allocations: allocationsOf.get(entry.id) ?? [],
      reviews: reviewsOf.get(entry.id) ?? [],
      checklists: checklistsOf.get(entry.id) ?? [],
      signatures: signaturesOf.get(entry.id) ?? [],
      randomisations: randomisationsOf.get(entry.id) ?? [],
      codeBreaks: codeBreaksOf.get(entry.id) ?? [],
    }))
    .sort((a, b) => compareNumbers(a.current.number, b.current.number));
  const withdrawn = enrolments.flatMap(({ id, current: { number, site } }): Withdrawn[] => {
    const withdrawals = withdrawalsOf.get(id);
    if (!withdrawals) return [];
    const isTheirs = (entry: Entry<"allocation" | "code-break">) => entry.current.participant === id;
    const namesakes = participants.filter(({ current }) => current.number === number).map((each) => each.id);
    const [wasAllocated, wasUnblinded] = [allocations.some(isTheirs), all("code-break").some(isTheirs)];
    return [{ id, current: { number, site }, withdrawals, wasAllocated, wasUnblinded, namesakes }];
  });

  for (const own of responsesOf.values()) {
    noteClashes("same-slot", own, ({ current }) => slotOf(current));
    joinParts(own, study);
  }
  noteClashes("same-number", participants, ({ current }) => current.number);
  for (const record of histories.unapplied()) setAside.push({ reason: "unapplied", record });
  return {
    participants,
    responses,
    others,
    voided,
    conflicts,
    setAside: setAside.filter(({ record }) => !mentionsOf(record).some((id) => gone.has(id))),
    exclusions,
    withdrawn,
    unblindings,
    blinded,
    places: allocations.map(({ current: { list, place } }) => ({ list, place })),
  };
}

function byParticipant<E extends { current: { participant: string } }>(entries: Iterable<E>) {
  return groupBy(entries, (entry) => entry.current.participant);
}

/** Nothing undoes or changes an allocation. It can only follow its participant into a merger. */
function asAllocated(entry: Entry<"allocation">): Entry<"allocation"> {
  const [first] = entry.history;
  const made = first?.kind === "allocation" ? first.content : entry.current;
  return {
    ...entry,
    voided: false,
    rivals: [],
    current: { ...made, participant: entry.current.participant },
  };
}

function slotOf({ visit, instrument, part, side }: Content<"response">): string {
  return JSON.stringify([visit, instrument, part, side]);
}

/** While one part is there twice, nothing says which belongs with the others, so each stands alone. */
function joinParts(responses: readonly ResponseEntry[], { library }: Study): void {
  const parts = responses.filter(({ current }) => current.part !== null);
  for (const group of groupBy(parts, ({ current }) =>
    slotOf({ ...current, part: current.instrumentHash }),
  ).values()) {
    const order = library.instruments.get(group[0]?.current.instrumentHash ?? "")?.parts ?? [];
    const joined = order.flatMap(({ id }) => group.find(({ current }) => current.part === id) ?? []);
    if (joined.length === group.length) for (const each of joined) each.joined = joined;
  }
}

function readRecords(
  raw: RawRecord[],
  checked: readonly RawRecord[],
): { records: StudyRecord[]; setAside: SetAside[] } {
  const records: StudyRecord[] = [];
  const setAside: SetAside[] = [];
  const unreadable = new Set(raw.filter((record) => !isReadable(record)));
  const sorted = raw.concat(checked).sort((a, b) => compareText(a.id, b.id));
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (sorted[end]?.id === sorted[start]?.id) end++;
    const copies = sorted.slice(start, end);
    let taken = false;
    for (const record of copies.length > 1 ? distinct(copies) : copies) {
      if (unreadable.has(record)) setAside.push({ reason: "unreadable", record });
      else if (taken) setAside.push({ reason: "reused-id", record });
      else records.push(record as StudyRecord);
      taken ||= !unreadable.has(record);
    }
  }
  return { records, setAside };
}

function distinct(copies: RawRecord[]): RawRecord[] {
  const byText = new Map(copies.map((record) => [JSON.stringify(record), record]));
  return [...byText].sort(([a], [b]) => compareText(a, b)).map(([, record]) => record);
}
