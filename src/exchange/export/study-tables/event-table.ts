import { compareText } from "../../../base/ordering.ts";
import type { Entry } from "../../../study/ledger/entry.ts";
import type { Content } from "../../../study/records/kinds.ts";
import { allowed, type ExportScope, type Knee, type Member } from "../scope.ts";
import { type ColumnOf, labelled, type StudyTable, tableOf, textColumn } from "../table.ts";
import { dateColumn, dayFromColumns } from "./days.ts";
import {
  conflictColumn,
  identityColumns,
  participantIdColumn,
  sideColumn,
  visitColumn,
} from "./participant-columns.ts";

export interface EventRow extends Knee {
  event: Entry<"event">;
}

export const eventNames: Record<Content<"event">["event"], string> = {
  surgery: "Surgery",
  revision: "Revision",
  "missed-visit": "Missed visit",
  withdrawal: "Withdrawal",
  death: "Death",
};

export function eventRows(member: Member): EventRow[] {
  return member.events
    .map((event) => ({ member, side: event.current.side, event }))
    .sort((a, b) => compareText(a.event.current.date, b.event.current.date));
}

export function eventColumns(scope: ExportScope): ColumnOf<EventRow>[] {
  return allowed<EventRow>(scope, [
    ...identityColumns(scope),
    sideColumn,
    textColumn("event", "Event", "key", ({ event }) => event.current.event, {
      values: labelled(eventNames),
      shared: true,
    }),
    dateColumn(
      scope,
      { name: "date", day: "day", label: "Date", role: "detail" },
      (row) => row.event.current.date,
    ),
    ...dayFromColumns(scope),
    visitColumn(scope, ({ event }) => event.current.visit),
    textColumn("note", "Note", "detail", ({ event }) => event.current.note, { long: true }),
    textColumn("event_id", "Event's record id", "provenance", ({ event }) => event.id),
    participantIdColumn,
    conflictColumn(({ event, member }) => scope.conflictsOf(event.id, member.id)),
  ]);
}

export function eventTable(scope: ExportScope): StudyTable {
  return tableOf("events", eventColumns(scope), function* () {
    for (const member of scope.members) yield* eventRows(member);
  });
}
