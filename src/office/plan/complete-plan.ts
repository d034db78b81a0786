import { instrumentIds, loadInstrument, loadValueSet, loadWording } from "../../../instruments/index.ts";
import type { Instrument } from "../../questionnaire/instrument.ts";
import { isLanguage, languages } from "../../questionnaire/language.ts";
import { hasPartFor } from "../../questionnaire/parts.ts";
import { gapsIn, type Wording } from "../../questionnaire/wording.ts";
import type { Study } from "../../study/plan/definition.ts";
import { instrumentsIn, type Plan, planOf, settle } from "../../study/plan/plan.ts";
import {
  checkAmendment,
  checkBasics,
  checkNewVersion,
  checkSites,
  checkStaff,
  checkVisits,
} from "../../study/plan/plan-check.ts";
import type { InstrumentChoice, StudyPlan } from "../../study/plan/study-plan.ts";
import { checkDesign } from "../../study/trial/design-check.ts";
import { indexedIn, loadCatalogue, publishedDocumentsOf } from "./catalogue.ts";

/** Checks a plan, and adds its instruments' documents. `study` is given if the plan amends one. */
export async function completePlan(plan: Plan, study?: Study): Promise<StudyPlan> {
  checkBasics(plan);
  checkSites(plan);
  checkStaff(plan);
  checkVisits(plan, indexedIn(await loadCatalogue(), plan, study?.definition));
  checkDesign(plan, study && planOf(study));
  if (study) checkAmendment(plan, planOf(study));
  const { valueSets: _, ...settled } = settle(plan);
  const ids = instrumentsIn(plan, study?.definition);
  return { ...settled, instruments: await Promise.all(ids.map((id) => documentsOf(id, plan, study))) };
}

/**
 * The study's plan as it is, but with these wordings, and with their instrument and languages if those are
 * new.
 */
export async function planWith(
  instrument: Instrument,
  wordings: readonly Wording[],
  study: Study,
): Promise<StudyPlan> {
  checkNewVersion(instrument, study);
  const plan = planOf(study);
  const added = hasPartFor("patient", instrument) ? wordings.map(({ language }) => language) : [];
  const whole = await completePlan(
    { ...plan, languages: [...new Set([...plan.languages, ...added])] },
    study,
  );
  const earlier = whole.instruments.find((each) => each.instrument.id === instrument.id);
  const isSame = earlier?.instrument.version === instrument.version;
  // Another version may ask something else, so it does not inherit the wordings of this one.
  const kept = isSame
    ? earlier.wordings.filter(({ language }) => !wordings.some((each) => each.language === language))
    : [];
  const choice = {
    instrument: isSame ? earlier.instrument : instrument,
    wordings: [...kept, ...wordings],
    valueSet: earlier?.valueSet ?? null,
  };
  return {
    ...whole,
    instruments: earlier
      ? whole.instruments.map((each) => (each === earlier ? choice : each))
      : [...whole.instruments, choice],
  };
}

/** What the study has published stays as it is, even if this version of Venterom ships another text. */
async function documentsOf(id: string, plan: Plan, study?: Study): Promise<InstrumentChoice> {
  const kept = study && publishedDocumentsOf(id, study);
  const instrument = kept?.instrument ?? (await loadInstrument(id));
  // Staff choose their own language, whichever the patients have.
  const wanted = hasPartFor("staff", instrument) ? languages : plan.languages.filter(isLanguage);
  const lacking = instrumentIds.includes(id)
    ? wanted.filter((language) => !kept?.wordings.some((each) => each.language === language))
    : [];
  const ours = await Promise.all(lacking.map((language) => loadWording(id, language)));
  const chosen = plan.valueSets[id];
  return {
    instrument,
    wordings: [
      ...(kept?.wordings ?? []),
      ...ours.filter((wording) => gapsIn(wording, instrument).length === 0),
    ],
    valueSet: !chosen
      ? null
      : kept?.valueSet?.name === chosen
        ? kept.valueSet
        : await loadValueSet(id, chosen),
  };
}
