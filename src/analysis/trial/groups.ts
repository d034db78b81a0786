import type { Side } from "../../questionnaire/answers.ts";
import type { Study } from "../../study/definition.ts";
import type { Ledger, ParticipantEntry } from "../../study/ledger.ts";
import { compareText, groupBy } from "../../study/ordering.ts";
import type { ResponseEntry } from "../../study/response-entry.ts";
import { type Course, courseOf } from "../../study/roster.ts";
import { dateOfEvent } from "../../study/schedule.ts";
import { allocationOf } from "../../study/trial/allocation.ts";

/** A participant, as the report counts them: once, by one knee. */
export interface Member {
  participant: ParticipantEntry;
  course: Course;
  /** Of two knees the one that was operated first, or else the right. */
  side: Side | null;
  /** Undefined also for a form that was filled in twice and has not been settled. */
  responseTo(instrument: string, visit: string): ResponseEntry | undefined;
}

/** `arm` is null where there is one group: in a study that is blinded, or not randomised. */
export interface Group {
  arm: string | null;
  members: Member[];
}

/** By the arm that they were allocated to, whatever was then done. */
export function groupsOf({ definition: { randomisation } }: Study, ledger: Ledger): Group[] {
  const members = ledger.participants.filter((each) => !randomisation || allocationOf(each)).map(memberOf);
  if (!randomisation || ledger.blinded) return [{ arm: null, members }];
  const byArm = groupBy(members, ({ participant }) => allocationOf(participant)?.current.arm);
  return randomisation.arms.map(({ id }) => ({ arm: id, members: byArm.get(id) ?? [] }));
}

function memberOf(participant: ParticipantEntry): Member {
  const course = courseOf(participant);
  const operated = (side: Side) => dateOfEvent(course, ["surgery"], side) ?? "later";
  const [side = null] = (["right", "left"] as const)
    .filter((each) => participant.current.sides.includes(each))
    .sort((a, b) => compareText(operated(a), operated(b)));
  return {
    participant,
    course,
    side,
    responseTo(instrument, visit) {
      const found = participant.responses.filter(
        ({ current, leads }) =>
          current.visit === visit && current.instrument === instrument && current.side === side && leads,
      );
      return found.length === 1 ? found[0] : undefined;
    },
  };
}
