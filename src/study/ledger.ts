import * as v from "valibot";
import { Fault } from "../fault.ts";
import type { Answers } from "../questionnaire/answers.ts";
import type { Flag, Instrument } from "../questionnaire/instrument.ts";
import { narrowedTo } from "../scoring/narrowed.ts";
import { flagsRaised, type Score, score } from "../scoring/score.ts";
import type { ValueSet } from "../scoring/value-set.ts";
import type { Study } from "./definition.ts";
import { type Entry, Histories } from "./history.ts";
import { documentIn } from "./library.ts";
import { compareNumbers, compareText, groupBy } from "./ordering.ts";
import { type Content, type FactKind, type RawRecord, StudyRecord } from "./records.ts";

export type Scoring =
  | {
      kind: "scored";
      instrument: Instrument;
      scores: Record<string, Score>;
      flags: Flag[];
      valueSet: string | null;
    }
  | { kind: "unscored"; reason: string };

export class ResponseEntry implements Entry<"response"> {
  readonly id;
  readonly current;
  readonly head;
  /** Few responses are ever amended, and the others need no room for it. */
  readonly amended;
  /** For a part of an instrument: every part that has come for its visit and knee, in the instrument's order. */
  joined: readonly ResponseEntry[] | undefined;
  readonly #study;

  constructor(entry: Entry<"response">, study: Study) {
    this.id = entry.id;
    this.current = entry.current;
    this.head = entry.head;
    this.amended = entry.history.length > 1 ? entry : undefined;
    this.#study = study;
  }

  get rivals() {
    return this.amended?.rivals ?? [];
  }

  get voided() {
    return this.amended?.voided ?? false;
  }

  get history() {
    return this.amended?.history ?? [this.head];
  }

  get parts(): readonly ResponseEntry[] {
    return this.joined ?? [this];
  }

  /** Of joined parts, the first stands for them all in a table. */
  get leads(): boolean {
    return !this.joined || this.joined[0] === this;
  }

  /** With those of the other parts. */
  get answers(): Answers {
    return this.joined
      ? Object.assign({}, ...this.joined.map(({ current }) => current.answers))
      : this.current.answers;
  }

  /** Worked out each time, since the scores of a large study would take more room than its records. */
  get scoring(): Scoring {
    return rescore(this.current, this.answers, this.#study);
  }

  /** Quicker, with only that score and those that it is made from. */
  scoringFor(column: string): Scoring {
    return rescore(this.current, this.answers, this.#study, column);
  }
}

/** All that is known of one participant, without what has been voided. */
export interface ParticipantEntry extends Entry<"participant"> {
  responses: ResponseEntry[];
  events: Entry<"event">[];
  consents: Entry<"consent">[];
  allocations: Entry<"allocation">[];
  reviews: Entry<"review">[];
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
}

export function isReadable(record: RawRecord): boolean {
  return v.is(StudyRecord, record);
}

/**
 * Depends on the set of records alone: not on their order, on duplicates or on any clock. `checked` are
 * further records, which `isReadable` has passed before.
 */
export function foldLedger(
  raw: Iterable<RawRecord>,
  study: Study,
  checked: readonly RawRecord[] = [],
): Ledger {
  const { records, setAside } = readRecords([...raw], checked);
  const histories = new Histories(records);
  const voided: Entry<FactKind>[] = [];
  const conflicts: Conflict[] = [];

  function* standing<K extends FactKind>(kind: K): Generator<Entry<K>> {
    for (const entry of histories.entries(kind)) {
      if (entry.voided) voided.push(entry);
      else if (entry.rivals.length > 0) conflicts.push({ kind: "rival-corrections", entries: [entry.id] });
      if (!entry.voided) yield entry;
    }
  }
  function noteClashes<E extends { id: string }>(kind: Conflict["kind"], all: E[], key: (e: E) => string) {
    for (const group of groupBy(all, key).values()) {
      if (group.length > 1) conflicts.push({ kind, entries: group.map(({ id }) => id) });
    }
  }
  const byParticipant = <E extends { current: { participant: string } }>(entries: Iterable<E>) =>
    groupBy(entries, (entry) => entry.current.participant);

  const responses = Array.from(standing("response"), (entry) => new ResponseEntry(entry, study));
  const responsesOf = byParticipant(responses);
  const eventsOf = byParticipant(standing("event"));
  const consentsOf = byParticipant(standing("consent"));
  const allocationsOf = byParticipant(standing("allocation"));
  const reviewsOf = byParticipant(standing("review"));
  const others = [eventsOf, consentsOf, allocationsOf, reviewsOf].flatMap((each): Entry<FactKind>[] =>
    [...each.values()].flat(),
  );
  const participants = [...standing("participant")]
    .map((entry) => ({
      ...entry,
      responses: responsesOf.get(entry.id) ?? [],
      events: eventsOf.get(entry.id) ?? [],
      consents: consentsOf.get(entry.id) ?? [],
      allocations: allocationsOf.get(entry.id) ?? [],
      reviews: reviewsOf.get(entry.id) ?? [],
    }))
    .sort((a, b) => compareNumbers(a.current.number, b.current.number));

  for (const own of responsesOf.values()) {
    noteClashes("same-slot", own, ({ current }) => slotOf(current));
    joinParts(own, study);
  }
  noteClashes("same-number", participants, ({ current }) => current.number);
  for (const record of histories.unapplied()) setAside.push({ reason: "unapplied", record });
  return { participants, responses, others, voided, conflicts, setAside };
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

export function scoringOf(
  instrument: Instrument,
  answers: Answers,
  valueSet?: ValueSet,
): Scoring & { kind: "scored" } {
  const scores = score(instrument, answers, { valueSet });
  return {
    kind: "scored",
    instrument,
    scores,
    flags: flagsRaised(instrument, answers, scores),
    valueSet: valueSet?.name ?? null,
  };
}

function rescore(
  response: Content<"response">,
  answers: Answers,
  { definition, library }: Study,
  only?: string,
): Scoring {
  try {
    const instrument = documentIn(library.instruments, response.instrumentHash);
    // The study's present choice, so that one column never mixes two value sets.
    const chosen = definition.instruments.find(({ id }) => id === response.instrument)?.valueSet;
    const hash = chosen ?? response.valueSetHash;
    const valueSet = hash ? documentIn(library.valueSets, hash) : undefined;
    return scoringOf(only ? narrowedTo(only, instrument) : instrument, answers, valueSet);
  } catch (error) {
    if (error instanceof Fault) return { kind: "unscored", reason: error.message };
    throw error;
  }
}
