import type { Side } from "../../questionnaire/side.ts";
import { today } from "../../study/calendar.ts";
import type { ParticipantEntry } from "../../study/ledger/ledger.ts";
import type { Study } from "../../study/plan/definition.ts";
import { showDate } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";
import { timeLineSteps } from "./time-line-steps.ts";

/** One knee's visits and events, in the order in which they took place or are planned. */
export function TimeLine({
  study,
  participant,
  side,
}: {
  study: Study;
  participant: ParticipantEntry;
  side: Side | null;
}) {
  return (
    <ol class="time-line" aria-label={t("office.participant.timeLine")}>
      {timeLineSteps(study, participant, side, today()).map(({ name, date, status, text }, index) => (
        <li key={index} class={`at-${status}`}>
          <strong>{name}</strong>
          {date && <span>{showDate(date)}</span>}
          <span class="soft">{text}</span>
        </li>
      ))}
    </ol>
  );
}
