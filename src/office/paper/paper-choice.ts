import { matchLanguage } from "../../questionnaire/language.ts";
import type { Side } from "../../questionnaire/side.ts";
import type { Reading } from "../../reading/study-reader.ts";
import { participantsNumbered } from "../../study/changes/input-checks.ts";
import { hasFilled } from "../../study/ledger/ledger.ts";
import { summarise } from "../../study/ledger/roster.ts";
import { allFormKinds, formKindsOf } from "../../study/schedule/forms.ts";
import { scheduleOf } from "../../study/schedule/schedule.ts";
import { isOpen } from "../../study/schedule/worklist.ts";

/** What has been typed or chosen on the page. An empty text leaves the choice open. */
interface Chosen {
  number: string;
  knee: Side | "";
  visit: string;
  /** The key of a kind of form. */
  form: string;
  language: string;
  day: string;
}

/**
 * Which form is being entered. A choice that is open, or no longer possible, falls to what was due on that
 * day.
 */
export function choosePaperForm({ study, ledger }: Reading, chosen: Chosen, screenLanguage: string) {
  const [participant, namesake] = participantsNumbered(ledger.participants, chosen.number);
  const sides = participant?.current.sides ?? [];
  const side = sides.find((each) => each === chosen.knee) ?? sides[0] ?? null;
  const schedule = participant
    ? scheduleOf(summarise(participant), study, chosen.day).filter((each) => each.side === side)
    : [];
  const visit =
    schedule.find((each) => each.visit === chosen.visit) ??
    schedule.find(isOpen) ??
    schedule.find(({ remaining }) => remaining.length > 0) ??
    schedule[0];
  const planned = formKindsOf(
    study.definition.visits.find(({ id }) => id === visit?.visit)?.instruments ?? [],
    study,
  );
  const kinds = allFormKinds(study);
  const kind = kinds.find(({ key }) => key === chosen.form) ?? visit?.remaining[0] ?? planned[0];
  const wordings = study.definition.instruments.find(({ id }) => id === kind?.instrument)?.wordings ?? {};
  const language =
    matchLanguage(
      [chosen.language, participant?.current.language ?? screenLanguage],
      Object.keys(wordings),
    ) ??
    Object.keys(wordings)[0] ??
    "";
  const slot = visit && kind && { visit: visit.visit, side, instrument: kind.instrument, part: kind.part };
  const isTaken = slot && participant && hasFilled(participant, slot);
  return { participant, namesake, sides, side, schedule, kinds, kind, wordings, language, slot, isTaken };
}
