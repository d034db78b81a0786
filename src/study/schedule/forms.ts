import type { FilledBy } from "../../questionnaire/instrument.ts";
import { partsOf } from "../../questionnaire/parts.ts";
import type { Side } from "../../questionnaire/side.ts";
import { instrumentOf, type Study } from "../plan/definition.ts";

/** What one person fills in: an instrument, or one of its parts. */
export interface FormKind {
  /** Such as "koos" or "kss/examiner". */
  key: string;
  instrument: string;
  part: string | null;
  filledBy: FilledBy;
  perSide: boolean;
}

/** Where a form belongs in a participant's follow-up. */
export interface Slot {
  visit: string;
  side: Side | null;
  instrument: string;
  part: string | null;
}

export function keyOfForm({ instrument, part }: Pick<Slot, "instrument" | "part">): string {
  return part ? `${instrument}/${part}` : instrument;
}

export function isSameSlot(a: Slot, b: Slot): boolean {
  return a.visit === b.visit && a.side === b.side && keyOfForm(a) === keyOfForm(b);
}

/** By the list, since a roster of thousands asks for the same few again and again. */
const known = new WeakMap<Study, WeakMap<readonly string[], FormKind[]>>();

export function formKindsOf(instruments: readonly string[], study: Study): FormKind[] {
  const lists = known.get(study) ?? new WeakMap<readonly string[], FormKind[]>();
  const kinds =
    lists.get(instruments) ??
    instruments.flatMap((instrument) => {
      const definition = instrumentOf(study, instrument);
      // One that has not arrived stays due, and a hand-over then says why it cannot be shown.
      const parts = definition ? partsOf(definition) : [{ id: null, filledBy: "patient" as const }];
      return parts.map(({ id: part, filledBy }) => ({
        key: keyOfForm({ instrument, part }),
        instrument,
        part,
        filledBy,
        perSide: definition?.perSide ?? false,
      }));
    });
  known.set(study, lists.set(instruments, kinds));
  return kinds;
}

export function allFormKinds(study: Study): FormKind[] {
  return formKindsOf(
    study.definition.instruments.map(({ id }) => id),
    study,
  );
}

export function isAboutKnees(study: Study): boolean {
  return allFormKinds(study).some(({ perSide }) => perSide);
}
