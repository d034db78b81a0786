import type { Study } from "../plan/definition.ts";
import { isRevealing } from "./design.ts";

/** The study for a blinded tablet, which can neither fill in the forms that reveal the arm nor know whether they are in. */
export function withoutRevealingForms(study: Study): Study {
  const { definition } = study;
  const isOpen = (id: string) => !isRevealing(definition, id);
  const visits = definition.visits
    .map((visit) => ({ ...visit, instruments: visit.instruments.filter(isOpen) }))
    .filter(({ instruments }) => instruments.length > 0);
  const instruments = definition.instruments.filter(({ id }) => isOpen(id));
  return { ...study, definition: { ...definition, visits, instruments } };
}
