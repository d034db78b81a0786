import { plainNumber } from "../../study/changes/input-checks.ts";
import type { ParticipantEntry } from "../../study/ledger/ledger.ts";
import { summarise } from "../../study/ledger/roster.ts";
import type { Study } from "../../study/plan/definition.ts";
import { dateOfEvent, scheduleOf } from "../../study/schedule/schedule.ts";
import { isOpen } from "../../study/schedule/worklist.ts";
import { t } from "../../ui/text/i18n.ts";
import { nameOfVisit } from "../../ui/text/names.ts";

/** The participants whose number contains what was typed. An empty `site` stands for all sites. */
export function findParticipants(
  participants: readonly ParticipantEntry[],
  typed: string,
  site: string,
): ParticipantEntry[] {
  const wanted = plainNumber(typed);
  return participants.filter(
    ({ current }) => current.number.includes(wanted) && [current.site, ""].includes(site),
  );
}

/** The participant's next visit and its status, or why there is none. */
export function whatComesNext(participant: ParticipantEntry, study: Study, day: string): string {
  const course = summarise(participant);
  const ended = (["death", "withdrawal"] as const).find((event) => dateOfEvent(course, [event], null));
  if (ended) return t(`shared.event.${ended}`);
  const schedule = scheduleOf(course, study, day);
  const visit =
    schedule.find(isOpen) ??
    schedule.find(({ status }) => status === "upcoming" || status.startsWith("awaits"));
  return visit ? `${nameOfVisit(study, visit.visit)}: ${t(`shared.visitStatus.${visit.status}`)}` : "–";
}
