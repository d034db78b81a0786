import type { Wording } from "../../questionnaire/wording.ts";
import type { Study, Visit } from "../../study/plan/definition.ts";

export const statusTexts = {
  "model-written": "model-written, not validated",
  licensed: "licensed",
  unknown: "unknown: not shown by Venterom",
  "study-written": "written by the study",
};

function languageOf({ definition: { languages } }: Study): string {
  return languages.includes("en") ? "en" : (languages[0] ?? "en");
}

/** The wording that labels come from, then the others, which may have an item that has since been dropped. */
export function wordingsOf(study: Study, instrument: string): Wording[] {
  const language = languageOf(study);
  const present = study.definition.instruments.find(({ id }) => id === instrument)?.wordings[language];
  const rank = ([hash, wording]: [string, Wording]) =>
    `${hash === present ? 0 : wording.language === language ? 1 : 2}${hash}`;
  return [...study.library.wordings]
    .filter(([, wording]) => wording.instrument === instrument)
    .sort((a, b) => (rank(a) < rank(b) ? -1 : 1))
    .map(([, wording]) => wording);
}

export function visitLabel(study: Study, { id, names }: Visit): string {
  return names[languageOf(study)] ?? Object.values(names)[0] ?? id;
}
