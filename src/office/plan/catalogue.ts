import {
  instrumentIds,
  loadInstrument,
  loadValueSet,
  loadValueSets,
  loadWording,
} from "../../../instruments/index.ts";
import { isForPatients } from "../../questionnaire/instrument.ts";
import { languages } from "../../questionnaire/language.ts";
import type { InstrumentChoice, StudyPlan } from "../../sealing/secret/publish.ts";
import type { Study, StudyDefinition } from "../../study/definition.ts";
import { documentIn } from "../../study/library.ts";
import { instrumentsIn, type Plan, planOf, settle } from "../../study/plan.ts";
import { checkAmendment, checkBasics, checkSites, checkStaff, checkVisits } from "../../study/plan-check.ts";

interface Shipped {
  id: string;
  /** By language. */
  names: Record<string, string>;
  valueSets: { name: string; citation: string }[];
}

/** The instruments that come with Venterom and that a tablet can show. */
export type Catalogue = readonly Shipped[];

export async function loadCatalogue(): Promise<Catalogue> {
  const offered = (await Promise.all(instrumentIds.map(loadInstrument))).filter(isForPatients);
  return Promise.all(
    offered.map(async ({ id }) => {
      const wordings = await Promise.all(languages.map((language) => loadWording(id, language)));
      return {
        id,
        names: Object.fromEntries(wordings.map(({ language, name }) => [language, name])),
        valueSets: await loadValueSets(id),
      };
    }),
  );
}

/** The plan's instruments that need a value set. */
export function indexedIn(catalogue: Catalogue, plan: Plan, published?: StudyDefinition): string[] {
  const indexed = catalogue.filter(({ valueSets }) => valueSets.length > 0).map(({ id }) => id);
  return instrumentsIn(plan, published).filter((id) => indexed.includes(id));
}

/** Checks a plan, and adds its documents. `study` is the one that it amends. */
export async function completePlan(plan: Plan, study?: Study): Promise<StudyPlan> {
  checkBasics(plan);
  checkSites(plan);
  checkStaff(plan);
  checkVisits(plan, indexedIn(await loadCatalogue(), plan, study?.definition));
  if (study) checkAmendment(plan, planOf(study));
  const { valueSets: _, ...settled } = settle(plan);
  const ids = instrumentsIn(plan, study?.definition);
  return { ...settled, instruments: await Promise.all(ids.map((id) => documentsOf(id, plan, study))) };
}

/** What the study has published stays as it is, even if this version of Venterom ships another text. */
async function documentsOf(id: string, plan: Plan, study?: Study): Promise<InstrumentChoice> {
  const published = study?.definition.instruments.find((each) => each.id === id);
  const kept = <T>(shelf?: ReadonlyMap<string, T>, hash?: string | null) =>
    shelf && hash ? documentIn(shelf, hash) : undefined;
  const wordings = plan.languages.map(
    (language) => kept(study?.library.wordings, published?.wordings[language]) ?? loadWording(id, language),
  );
  const chosen = plan.valueSets[id];
  const valueSet = kept(study?.library.valueSets, published?.valueSet);
  return {
    instrument: kept(study?.library.instruments, published?.definition) ?? (await loadInstrument(id)),
    wordings: await Promise.all(wordings),
    valueSet: !chosen ? null : valueSet?.name === chosen ? valueSet : await loadValueSet(id, chosen),
  };
}
