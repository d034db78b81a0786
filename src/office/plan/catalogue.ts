import { instrumentIds, loadInstrument, loadValueSets, loadWording } from "../../../instruments/index.ts";
import type { Instrument } from "../../questionnaire/instrument.ts";
import { languages } from "../../questionnaire/language.ts";
import { hasPartFor } from "../../questionnaire/parts.ts";
import type { Wording } from "../../questionnaire/wording.ts";
import type { Study, StudyDefinition } from "../../study/plan/definition.ts";
import { documentIn } from "../../study/plan/library.ts";
import { instrumentsIn, type Plan } from "../../study/plan/plan.ts";
import type { InstrumentChoice } from "../../study/plan/study-plan.ts";

interface Offered {
  id: string;
  /** The instrument's name, by language. */
  names: Record<string, string>;
  valueSets: { name: string; citation: string }[];
  perSide: boolean;
  hasProxy: boolean;
  isStaffForm: boolean;
  /** The instrument is the study's own, and does not come with Venterom. */
  own: boolean;
}

/** The instruments that a visit can have. */
export type Catalogue = readonly Offered[];

export function nameIn({ id, names }: Offered, language: string): string {
  return names[language] ?? Object.values(names)[0] ?? id;
}

export async function loadCatalogue(study?: Study): Promise<Catalogue> {
  const offer = (instrument: Instrument, wordings: Wording[]) => ({
    id: instrument.id,
    perSide: instrument.perSide,
    isStaffForm: !hasPartFor("patient", instrument),
    names: Object.fromEntries(wordings.map(({ language, name }) => [language, name])),
    hasProxy: wordings.some(({ proxy }) => proxy),
  });
  const shipped = instrumentIds.map(async (id) => {
    const [instrument, valueSets, ...wordings] = await Promise.all([
      loadInstrument(id),
      loadValueSets(id),
      ...languages.map((language) => loadWording(id, language)),
    ]);
    return { ...offer(instrument, wordings), valueSets, own: false };
  });
  const own = (study?.definition.instruments ?? [])
    .filter(({ id }) => !instrumentIds.includes(id))
    .flatMap(({ id }) => {
      const kept = study && publishedDocumentsOf(id, study);
      return kept ? [{ ...offer(kept.instrument, kept.wordings), valueSets: [], own: true }] : [];
    });
  return [...(await Promise.all(shipped)), ...own];
}

/** The plan's instruments that need a value set. */
export function indexedIn(catalogue: Catalogue, plan: Plan, published?: StudyDefinition): string[] {
  const indexed = catalogue.filter(({ valueSets }) => valueSets.length > 0).map(({ id }) => id);
  return instrumentsIn(plan, published).filter((id) => indexed.includes(id));
}

/** An instrument's documents as the study has published them. */
export function publishedDocumentsOf(id: string, study: Study): InstrumentChoice | undefined {
  const { library } = study;
  const published = study.definition.instruments.find((each) => each.id === id);
  return (
    published && {
      instrument: documentIn(library.instruments, published.definition),
      wordings: Object.values(published.wordings).map((hash) => documentIn(library.wordings, hash)),
      valueSet: published.valueSet ? documentIn(library.valueSets, published.valueSet) : null,
    }
  );
}
