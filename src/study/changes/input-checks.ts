import { Fault } from "../../base/fault.ts";
import { isCalendarDate } from "../../questionnaire/answers.ts";
import type { Side } from "../../questionnaire/side.ts";
import { addMonths } from "../calendar.ts";
import type { Ledger, ParticipantEntry } from "../ledger/ledger.ts";
import type { ResponseEntry } from "../ledger/response-entry.ts";
import { summarise } from "../ledger/roster.ts";
import type { Content } from "../records/kinds.ts";
import { dateOfEvent } from "../schedule/schedule.ts";

// Checks on what staff type. Each gives the content of a record, or throws a Fault that says why not.

/** A Japanese keyboard gives full-width digits, and "a12" and "A12" are one number on paper. */
export function plainNumber(typed: string): string {
  return typed.normalize("NFKC").trim().toUpperCase();
}

type Numbered = { current: Pick<Content<"participant">, "number"> };

export function participantsNumbered<T extends Numbered>(roster: readonly T[], typed: string): T[] {
  const number = plainNumber(typed);
  return roster.filter(({ current }) => current.number === number);
}

/** A study number is usually the site, the surgeon and a two-digit serial. */
export function nextNumber(roster: readonly Numbered[], prefix: string): string {
  const serials = roster
    .map(({ current }) => current.number)
    .filter((number) => number.startsWith(prefix) && /^\d{2,}$/.test(number.slice(prefix.length)))
    .map((number) => Number(number.slice(prefix.length)));
  return prefix + String(serials.reduce((last, serial) => Math.max(last, serial), 0) + 1).padStart(2, "0");
}

export type TypedParticipant = Omit<Content<"participant">, "birthYear" | "sex"> & {
  birthYear: string;
  sex: Content<"participant">["sex"] | "";
};

export function checkNumber(typed: string): string {
  const number = plainNumber(typed);
  if (/^[A-Z0-9][A-Z0-9._/-]{0,19}$/.test(number)) return number;
  throw new Fault("bad-number", "A study number is up to 20 letters and digits, with no spaces.");
}

const oldestAge = 120;

export function checkBirthYear(typed: string, today: string): number {
  const year = typed.normalize("NFKC").trim();
  const last = Number(today.slice(0, 4));
  const first = last - oldestAge;
  if (/^\d{4}$/.test(year) && Number(year) >= first && Number(year) <= last) return Number(year);
  throw new Fault("bad-birth-year", `The year of birth must be from ${first} to ${last}.`, { first, last });
}

/** `self` is the participant being corrected, who may keep their own number. */
export function checkParticipant(
  typed: TypedParticipant,
  { roster, today, needsSide }: { roster: readonly Numbered[]; today: string; needsSide: boolean },
  self?: ParticipantEntry,
): Content<"participant"> {
  const number = checkNumber(typed.number);
  if (number !== self?.current.number && participantsNumbered(roster, number).length > 0) {
    throw new Fault("number-taken", `Study number ${number} is already in use.`, { number });
  }
  const birthYear = checkBirthYear(typed.birthYear, today);
  if (typed.sex === "") throw new Fault("no-sex", "Choose the participant's sex.");
  if (needsSide && typed.sides.length === 0) throw new Fault("no-side", "Choose a knee.");
  return { ...typed, number, birthYear, sex: typed.sex };
}

const furthestSurgeryMonths = 24;

/** For something that has happened. */
export function checkPastDate(date: string, birthYear: number, today: string): void {
  if (!isCalendarDate(date)) throw new Fault("impossible-date", "There is no such date.");
  if (Number(date.slice(0, 4)) < birthYear)
    throw new Fault("date-before-birth", "The date is before the year of birth.");
  if (date > today) throw new Fault("future-date", "The date is in the future.");
}

export function checkEventDate(
  event: Content<"event">["event"],
  date: string,
  birthYear: number,
  today: string,
): void {
  // Only surgery is entered ahead, because the follow-up is planned from it.
  checkPastDate(date, birthYear, event === "surgery" ? date : today);
  if (date > addMonths(today, furthestSurgeryMonths))
    throw new Fault("far-date", "The date is over two years ahead.");
}

export function checkEvent(
  typed: Content<"event">,
  participant: ParticipantEntry,
  today: string,
): Content<"event"> {
  const { event, date, side } = typed;
  checkEventDate(event, date, participant.current.birthYear, today);
  if (event === "revision") {
    const surgery = dateOfEvent(summarise(participant), ["surgery"], side);
    if (!surgery || date < surgery)
      throw new Fault("revision-before-surgery", "A revision comes after the surgery.");
  }
  if (event === "missed-visit" && !typed.visit)
    throw new Fault("no-visit-to-miss", "There is no visit to mark as missed.");
  const { withData, ...rest } = typed;
  const ofKnee = event !== "death" && event !== "withdrawal";
  return {
    ...rest,
    ...(withData && event === "withdrawal" && { withData }),
    side: ofKnee ? side : null,
    visit: event === "missed-visit" ? typed.visit : null,
    note: typed.note.trim(),
  };
}

export function checkReason(typed: string): string {
  if (typed.trim() === "") throw new Fault("no-reason", "Give a reason.");
  return typed.trim();
}

/** The response as it would be under another participant, knee or visit. */
export function reassigned(
  response: ResponseEntry,
  to: { number: string; side: Side | null; visit: string },
  ledger: Ledger,
): Content<"response"> {
  const number = plainNumber(to.number);
  const { current } = response;
  const own = ledger.participants.find(({ id }) => id === current.participant);
  const namesakes = participantsNumbered(ledger.participants, number);
  // Of two participants with one number, a move to that number can only mean the other one.
  const target = namesakes.find((each) => each !== own) ?? namesakes[0];
  if (!target) throw new Fault("no-such-number", `No participant here has the number ${number}.`, { number });
  const { sides } = target.current;
  if (to.side ? !sides.includes(to.side) : sides.length > 0) {
    throw new Fault("no-such-side", `That knee is not in the study for ${number}.`, { number });
  }
  const inSlot = target.responses.find(
    ({ current: other }) =>
      other.visit === to.visit &&
      other.side === to.side &&
      other.instrument === current.instrument &&
      other.part === current.part,
  );
  if (inSlot?.id === response.id) throw new Fault("same-place", "That is where the form is now.");
  if (inSlot) throw new Fault("slot-taken", `${number} already has this form for that visit.`, { number });
  return { ...current, participant: target.id, side: to.side, visit: to.visit };
}
