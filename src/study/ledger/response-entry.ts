import { Fault } from "../../base/fault.ts";
import type { Answers } from "../../questionnaire/answers.ts";
import type { Flag, Instrument } from "../../questionnaire/instrument.ts";
import { narrowedTo } from "../../scoring/narrowed.ts";
import { flagsRaised, type Score, score } from "../../scoring/score.ts";
import type { ValueSet } from "../../scoring/value-set.ts";
import type { Study } from "../plan/definition.ts";
import { documentIn } from "../plan/library.ts";
import type { Content } from "../records/kinds.ts";
import type { Entry, EntryOf } from "./entry.ts";

export type Scoring =
  | {
      kind: "scored";
      instrument: Instrument;
      scores: Record<string, Score>;
      flags: Flag[];
      valueSet: string | null;
    }
  | { kind: "unscored"; reason: string };

export class ResponseEntry implements EntryOf<"response"> {
  readonly kind = "response";
  readonly id;
  readonly current;
  readonly head;
  /** Few responses are ever corrected or voided, and the others need no room for a history. */
  readonly altered;
  /** For a part of an instrument: every part that has come for its visit and knee, in the instrument's order. */
  joined: readonly ResponseEntry[] | undefined;
  readonly #study;

  constructor(entry: Entry<"response">, study: Study) {
    this.id = entry.id;
    this.current = entry.current;
    this.head = entry.head;
    this.altered = entry.history.length > 1 ? entry : undefined;
    this.#study = study;
  }

  get rivals() {
    return this.altered?.rivals ?? [];
  }

  get voided() {
    return this.altered?.voided ?? false;
  }

  get history() {
    return this.altered?.history ?? [this.head];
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
