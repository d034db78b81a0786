import { scoreCell } from "../scoring/cells.ts";
import { score } from "../scoring/score.ts";
import { timestampOf } from "./calendar.ts";
import { type Draft, type Form, itemsFor } from "./draft.ts";
import { documentIn, type Library } from "./library.ts";
import { groupBy } from "./ordering.ts";
import { type Author, type Content, newRecord, type StudyRecord } from "./records.ts";

/** A response for each form that was begun. An item that was never reached counts as skipped. */
export function responsesOf(draft: Draft, library: Library, device: string, now: Date): StudyRecord[] {
  const author: Author =
    draft.respondent === "interviewer" ? { kind: "staff", id: draft.staff } : { kind: draft.respondent };
  return draft.forms
    .filter((form) => form.startedAt !== null)
    .map((form) => newRecord("response", contentOf(form, draft, library, now), { author, device, now }));
}

function contentOf(form: Form, draft: Draft, library: Library, now: Date): Content<"response"> {
  const instrument = documentIn(library.instruments, form.instrumentHash);
  const valueSet = form.valueSetHash ? documentIn(library.valueSets, form.valueSetHash) : undefined;
  const scores = Object.entries(score(instrument, form.answers, { valueSet }));

  const shown = (language: string) => {
    const hash = form.wordingHashes[language] ?? "";
    return { language, hash, status: documentIn(library.wordings, hash).status };
  };
  const [main, ...others] = [...groupBy(Object.entries(form.answeredIn), ([, language]) => language)].sort(
    ([, a], [, b]) => b.length - a.length,
  );

  return {
    participant: draft.participant,
    visit: form.visit,
    instrument: form.instrument,
    part: null,
    side: form.side,
    instrumentVersion: instrument.version,
    instrumentHash: form.instrumentHash,
    valueSetHash: form.valueSetHash,
    studyVersion: draft.studyVersion,
    wording: shown(main?.[0] ?? draft.language),
    otherWordings: others.map(([language, items]) => ({
      ...shown(language),
      items: items.map(([id]) => id),
    })),
    answers: form.answers,
    skipped: itemsFor(draft.respondent, instrument)
      .map(({ id }) => id)
      .filter((id) => !(id in form.answers)),
    respondent: draft.respondent,
    source: "tablet",
    staff: draft.staff,
    startedAt: form.startedAt ?? timestampOf(now),
    endedAt: form.endedAt ?? timestampOf(now),
    shownScores: Object.fromEntries(scores.map(([column, result]) => [column, scoreCell(result)])),
  };
}
