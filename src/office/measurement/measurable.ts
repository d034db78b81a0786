import type { Observation } from "../../analysis/measurement/sample.ts";
import { type Scale, scalesOf } from "../../analysis/measurement/scales.ts";
import { formsIn } from "../../analysis/measurement/study-forms.ts";
import type { Instrument } from "../../questionnaire/instrument.ts";
import type { Reading } from "../../reading/study-reader.ts";
import { instrumentOf } from "../../study/plan/definition.ts";

/** An instrument with a summed scale, and answers at some of the study's visits. */
export interface Measurable {
  instrument: Instrument;
  scales: Scale[];
  firstScale: Scale;
  forms: Observation[];
  visits: string[];
}

export function measurableIn({ study, ledger }: Reading): Measurable[] {
  return study.definition.instruments.flatMap(({ id }) => {
    const instrument = instrumentOf(study, id);
    const scales = instrument ? scalesOf(instrument) : [];
    if (!instrument || !scales[0]) return [];
    const forms = formsIn(ledger, instrument);
    const answered = new Set(forms.map(({ visit }) => visit));
    const visits = study.definition.visits.map((visit) => visit.id).filter((visit) => answered.has(visit));
    return visits.length > 0 ? [{ instrument, scales, firstScale: scales[0], forms, visits }] : [];
  });
}
