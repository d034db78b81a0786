import type { ResponseEntry } from "../../study/ledger/response-entry.ts";
import { type Study, staffWording } from "../../study/plan/definition.ts";
import { language } from "./i18n.ts";

/** What the instrument has to say about a response besides its scores. */
export function flagsOf(
  { scoring, current }: ResponseEntry,
  study: Study,
): { text: string; urgent: boolean }[] {
  if (scoring.kind !== "scored" || scoring.flags.length === 0) return [];
  const texts = staffWording(study, current.instrument, language())?.flags;
  return scoring.flags.map(({ id, urgent = false }) => ({ text: texts?.[id] ?? id, urgent }));
}
