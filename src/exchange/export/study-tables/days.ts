import { isCalendarDate } from "../../../questionnaire/answers.ts";
import type { Content } from "../../../study/records/kinds.ts";
import { dateOfEvent } from "../../../study/schedule/schedule.ts";
import type { ExportScope, Knee } from "../scope.ts";
import { type Column, type ColumnOf, labelled, textColumn } from "../table.ts";

export function firstDate({ member, side }: Knee, event: Content<"event">["event"]): string | undefined {
  return dateOfEvent({ events: member.events.map(({ current }) => current) }, [event], side);
}

/** What has no side, such as a death, counts from the first surgery of either knee. */
function surgeryOf({ member, side }: Knee): string | undefined {
  const sides = side ? [side] : (["right", "left"] as const);
  return sides.flatMap((each) => firstDate({ member, side: each }, "surgery") ?? []).sort()[0];
}

/** Days from the knee's surgery, or from enrolment if it has had none. */
export function dayAt(knee: Knee, date: string | undefined): number | null {
  const start = surgeryOf(knee) ?? knee.member.enrolment?.enrolledOn;
  return start && date && isCalendarDate(date) ? (Date.parse(date) - Date.parse(start)) / 86_400_000 : null;
}

export const inDays = (label: string) => `${label} (days from surgery or enrolment; see day_from)`;

/** A date, which in an anonymised export is a number of days under the name `day`. */
export function dateColumn<Row extends Knee>(
  { anonymised }: ExportScope,
  { name, day, label, role }: Pick<Column, "name" | "label" | "role"> & { day: string },
  dateOf: (row: Row) => string | undefined,
): ColumnOf<Row> {
  if (!anonymised) return textColumn(name, label, role, dateOf, { type: "date" });
  const cell = (row: Row) => dayAt(row, dateOf(row));
  return { name: day, label: inDays(label), type: "integer", role, shared: true, cell };
}

export function dayFromColumns({ anonymised }: ExportScope): ColumnOf<Knee>[] {
  const cell = (knee: Knee) => (surgeryOf(knee) ? "surgery" : knee.member.enrolment && "enrolment");
  const values = labelled({ surgery: "Surgery", enrolment: "Enrolment" });
  return anonymised
    ? [textColumn("day_from", "What days count from", "provenance", cell, { values, shared: true })]
    : [];
}
