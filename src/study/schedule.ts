import type { Side } from "../questionnaire/answers.ts";
import { addDays, addMonths, dateOf } from "./calendar.ts";
import type { StudyDefinition, Visit } from "./definition.ts";
import type { ParticipantEntry, ResponseEntry } from "./ledger.ts";
import type { Content } from "./records.ts";

export type VisitStatus = "awaits-surgery" | "upcoming" | "due" | "overdue" | "done" | "missed" | "stopped";

interface VisitWindow {
  opens: string;
  target: string | null;
  closes: string | null;
}

export interface ScheduledVisit {
  visit: string;
  side: Side | null;
  status: VisitStatus;
  /** Unknown until there is a date of surgery to count from. */
  window: VisitWindow | null;
  /** The instruments that have no response yet. */
  remaining: string[];
}

/** Every visit of every knee, in the study's order. */
export function scheduleOf(
  participant: ParticipantEntry,
  definition: StudyDefinition,
  today: string,
): ScheduledVisit[] {
  const { sides } = participant.current;
  return (sides.length > 0 ? sides : [null]).flatMap((side) =>
    scheduleOfSide(participant, side, definition, today),
  );
}

/** An event without a side concerns both knees, and so does a death whichever side it names. */
function concerns(event: Content<"event">, side: Side | null): boolean {
  return event.side === null || event.side === side || event.event === "death";
}

/** The earliest date of such an event. */
export function dateOfEvent(
  participant: ParticipantEntry,
  kinds: readonly Content<"event">["event"][],
  side: Side | null,
): string | undefined {
  return participant.events
    .filter(({ current }) => kinds.includes(current.event) && concerns(current, side))
    .map(({ current }) => current.date)
    .sort()[0];
}

function scheduleOfSide(
  participant: ParticipantEntry,
  side: Side | null,
  definition: StudyDefinition,
  today: string,
): ScheduledVisit[] {
  const surgery = dateOfEvent(participant, ["surgery"], side);
  const endings = ["withdrawal", "death"] as const;
  const end = dateOfEvent(
    participant,
    definition.afterRevision === "stop" ? [...endings, "revision"] : endings,
    side,
  );
  const planned = definition.visits.map((visit) => ({
    visit,
    window: windowOf(visit, participant.current.enrolledOn, surgery),
  }));

  function statusOf(visit: Visit, window: VisitWindow | null): VisitStatus {
    const marked = participant.events.some(
      ({ current }) =>
        current.event === "missed-visit" && current.visit === visit.id && concerns(current, side),
    );
    if (marked) return "missed";
    const closes = window?.closes;
    if (end && end <= today) return closes && closes < end ? "missed" : "stopped";
    if (!window) return "awaits-surgery";
    if (!closes || today <= closes) return today < window.opens ? "upcoming" : "due";
    // Nobody can answer "before surgery" afterwards, and a late visit gives way to the next one.
    const overtaken = planned.some(({ window: next }) => next && next.opens > closes && next.opens <= today);
    return visit.timing.kind === "before-surgery" || overtaken ? "missed" : "overdue";
  }

  return planned.map(({ visit, window }) => {
    const own = participant.responses.filter(
      ({ current }) => current.visit === visit.id && current.side === side,
    );
    // When both knees are seen on one day, general health is asked once and counts for both visits.
    const days = own.map(({ current }) => dateOf(current.endedAt));
    const general = participant.responses.filter(
      (response) =>
        response.current.side !== side &&
        days.includes(dateOf(response.current.endedAt)) &&
        isGeneral(response),
    );
    const answered = [...own, ...general].map(({ current }) => current.instrument);
    const lateAdditions = definition.addedLater
      .filter(
        (added) =>
          added.visit === visit.id && own.some(({ current }) => current.studyVersion < added.version),
      )
      .map(({ instrument }) => instrument);
    const remaining = visit.instruments.filter(
      (each) => !answered.includes(each) && !lateAdditions.includes(each),
    );
    const status = remaining.length === 0 ? "done" : statusOf(visit, window);
    return { visit: visit.id, side, status, window, remaining };
  });
}

function isGeneral({ scoring }: ResponseEntry): boolean {
  return scoring.kind === "scored" && !scoring.instrument.perSide;
}

function windowOf({ timing }: Visit, enrolledOn: string, surgery: string | undefined): VisitWindow | null {
  // Always open until surgery: a tablet whose date lags the one that enrolled must still offer it.
  if (timing.kind === "before-surgery") return { opens: "", target: null, closes: surgery ?? null };
  const start = timing.kind === "after-surgery" ? surgery : enrolledOn;
  if (!start) return null;
  const target = addDays(addMonths(start, timing.months), timing.days);
  return { opens: addDays(target, -timing.windowDays), target, closes: addDays(target, timing.windowDays) };
}
