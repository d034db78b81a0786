import type { Ledger, ParticipantEntry } from "../../study/ledger.ts";
import { compareNumbers, groupBy } from "../../study/ordering.ts";
import type { ResponseEntry } from "../../study/response-entry.ts";

export interface ResponseRow {
  response: ResponseEntry;
  /** Undefined when the record that enrolled them has not arrived. */
  participant: ParticipantEntry | undefined;
  conflict: string;
}

/** Every standing response, with its other parts, by study number and then by time. */
export function responseRows(ledger: Ledger): ResponseRow[] {
  const participants = new Map(ledger.participants.map((participant) => [participant.id, participant]));
  const conflictsOf = conflictsByEntry(ledger);
  return ledger.responses
    .filter(({ leads }) => leads)
    .map((response) => ({
      response,
      participant: participants.get(response.current.participant),
      conflict: conflictsOf(...response.parts.map(({ id }) => id), response.current.participant),
    }))
    .sort(
      (a, b) =>
        compareNumbers(a.participant?.current.number ?? "", b.participant?.current.number ?? "") ||
        byTime(a.response, b.response),
    );
}

export function byTime(a: ResponseEntry, b: ResponseEntry): number {
  return Date.parse(a.current.endedAt) - Date.parse(b.current.endedAt);
}

export function conflictsByEntry(ledger: Ledger): (...ids: string[]) => string {
  const pairs = ledger.conflicts.flatMap(({ kind, entries }) => entries.map((id) => ({ id, kind })));
  const byEntry = groupBy(pairs, ({ id }) => id);
  return (...ids) =>
    [...new Set(ids.flatMap((id) => byEntry.get(id) ?? []).map(({ kind }) => kind))].join(" ");
}
