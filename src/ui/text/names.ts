import { fillerOf } from "../../questionnaire/parts.ts";
import type { Side } from "../../questionnaire/side.ts";
import { instrumentOf, type Study, staffWording, visitName } from "../../study/plan/definition.ts";
import type { Slot } from "../../study/schedule/forms.ts";
import { isUnscheduled } from "../../study/schedule/worklist.ts";
import { language, t } from "./i18n.ts";

export function nameOfVisit({ definition }: Study, visit: string): string {
  if (isUnscheduled(visit)) return t("shared.schedule.unscheduled");
  return visitName(definition, visit, language()) ?? visit;
}

export function nameOfInstrument(study: Study, instrument: string): string {
  return staffWording(study, instrument, language())?.name ?? instrument;
}

export function nameOfSides(sides: readonly (Side | null)[]): string {
  const named = [...new Set(sides)].filter((side) => side !== null);
  if (named.length > 1) return t("shared.participant.bothKnees");
  return named[0] ? t(`common.side.${named[0]}`) : "";
}

export function nameOfForm(study: Study, { instrument, part }: Pick<Slot, "instrument" | "part">): string {
  const definition = instrumentOf(study, instrument);
  const filler = part && definition && fillerOf(definition, part);
  const name = nameOfInstrument(study, instrument);
  return filler ? t(`shared.response.partFor.${filler}`, { name }) : name;
}

export function nameOfSlot(study: Study, slot: Slot): string {
  return [nameOfForm(study, slot), nameOfVisit(study, slot.visit), nameOfSides([slot.side])]
    .filter(Boolean)
    .join(" · ");
}
