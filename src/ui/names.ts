import type { Side } from "../questionnaire/answers.ts";
import { type Study, staffWording, visitName } from "../study/definition.ts";
import { isUnscheduled } from "../study/worklist.ts";
import { language, t } from "./i18n.ts";

export function nameOfVisit({ definition }: Study, visit: string): string {
  if (isUnscheduled(visit)) return t("shared.unscheduled");
  return visitName(definition, visit, language()) ?? visit;
}

export function nameOfInstrument(study: Study, instrument: string): string {
  return staffWording(study, instrument, language())?.name ?? instrument;
}

export function nameOfSides(sides: readonly (Side | null)[]): string {
  const named = [...new Set(sides)].filter((side) => side !== null);
  if (named.length > 1) return t("shared.bothKnees");
  return named[0] ? t(`common.side.${named[0]}`) : "";
}
