import type { Instrument } from "../questionnaire/instrument.ts";
import { hasPartFor } from "../questionnaire/parts.ts";
import type { Side } from "../questionnaire/side.ts";
import type { ParticipantEntry } from "../study/ledger/ledger.ts";
import type { ResponseEntry } from "../study/ledger/response-entry.ts";
import { instrumentOf, type Study } from "../study/plan/definition.ts";
import { dayOf } from "../study/records/records.ts";
import { matters, type Outcome, outcomesOf, valueIn } from "./outcomes.ts";

export interface Point {
  response: ResponseEntry;
  outcome: Outcome;
  value: number;
  /** Since the last visit that has this score. */
  change: number | undefined;
  marked: boolean;
}

/** One participant's main scores on one instrument, visit by visit. */
export interface Progress {
  instrument: Instrument;
  outcomes: Outcome[];
  responses: ResponseEntry[];
  points: Point[];
}

/** What is about general health belongs to either knee's page. */
export function progressOf(
  { responses: all }: ParticipantEntry,
  side: Side | null,
  study: Study,
): Progress[] {
  const order = study.definition.visits.map(({ id }) => id);
  return study.definition.instruments.flatMap(({ id }) => {
    const instrument = instrumentOf(study, id);
    if (!instrument || !hasPartFor("patient", instrument)) return [];
    const own = all.filter(
      ({ current, leads }) =>
        leads && current.instrument === id && (current.side === side || !instrument.perSide),
    );
    const allDated = own.every(({ current }) => dayOf(current));
    const responses = own.sort((a, b) =>
      allDated
        ? Date.parse(a.current.endedAt) - Date.parse(b.current.endedAt)
        : order.indexOf(a.current.visit) - order.indexOf(b.current.visit),
    );
    const outcomes = outcomesOf(instrument).filter(({ headline }) => headline);
    const points = outcomes.flatMap((outcome) => {
      const valued = responses.flatMap((response) => {
        const value = valueIn(response, outcome);
        return value === undefined ? [] : [{ response, outcome, value }];
      });
      return valued.map((point, index) => {
        const earlier = valued
          .slice(0, index)
          .findLast(
            ({ response: { current } }) =>
              current.visit !== point.response.current.visit || current.side !== point.response.current.side,
          );
        const change = earlier && point.value - earlier.value;
        return { ...point, change, marked: change !== undefined && matters(change, outcome) };
      });
    });
    return points.length > 0 ? [{ instrument, outcomes, responses, points }] : [];
  });
}
