import * as v from "valibot";
import { Fault, parse } from "../src/base/fault.ts";
import { flawsIn } from "../src/questionnaire/definition-check.ts";
import { Instrument } from "../src/questionnaire/instrument.ts";
import { Wording } from "../src/questionnaire/wording.ts";
import { ValueSet } from "../src/scoring/value-set.ts";

const definitions = import.meta.glob("./*/definition.json", { import: "default" });
const wordings = import.meta.glob("./*/wording.*.json", { import: "default" });
const valueSets = import.meta.glob("./*/value-sets.json", { import: "default" });

export const instrumentIds: string[] = Object.keys(definitions)
  .map((path) => path.slice("./".length, -"/definition.json".length))
  .sort();

export async function loadInstrument(id: string): Promise<Instrument> {
  const load = definitions[`./${id}/definition.json`];
  if (!load) throw unknownInstrument(id);
  const instrument = parse(Instrument, await load(), `The definition of ${id}`);
  const [flaw] = flawsIn(instrument);
  if (flaw)
    throw new Fault("malformed", `The definition of ${id} is not valid at ${flaw.place}: ${flaw.problem}.`);
  return instrument;
}

export async function loadWording(id: string, language: string): Promise<Wording> {
  if (!instrumentIds.includes(id)) throw unknownInstrument(id);
  const stem = `./${id}/wording.`;
  const load = wordings[`${stem}${language}.json`];
  if (load) return parse(Wording, await load(), `The ${language} wording of ${id}`);
  const known = Object.keys(wordings)
    .filter((path) => path.startsWith(stem))
    .map((path) => path.slice(stem.length, -".json".length))
    .join(", ");
  throw new Fault("no-wording", `${id} has no wording in "${language}". It has: ${known}.`, {
    instrument: id,
    language,
    known,
  });
}

/** Empty for an instrument that has no index. */
export async function valueSetNames(id: string): Promise<string[]> {
  return (await loadValueSets(id)).map((set) => set.name);
}

/** `name` matches in any letter case. */
export async function loadValueSet(id: string, name: string): Promise<ValueSet> {
  const sets = await loadValueSets(id);
  const match = sets.find((set) => set.name.toLowerCase() === name.toLowerCase());
  if (match) return match;
  const known = sets.map((set) => set.name).join(", ");
  const offer = known ? `Its value sets are: ${known}.` : "It is scored without one.";
  throw new Fault("unknown-value-set", `${id} has no value set "${name}". ${offer}`, {
    instrument: id,
    name,
    known,
  });
}

export async function loadValueSets(id: string): Promise<ValueSet[]> {
  if (!instrumentIds.includes(id)) throw unknownInstrument(id);
  const load = valueSets[`./${id}/value-sets.json`];
  return load ? parse(v.array(ValueSet), await load(), `The list of value sets of ${id}`) : [];
}

function unknownInstrument(id: string): Fault {
  const known = instrumentIds.join(", ");
  return new Fault("unknown-instrument", `There is no instrument "${id}". The instruments are: ${known}.`, {
    instrument: id,
    known,
  });
}

/** All that a study needs to publish a shipped instrument. */
export async function chooseInstrument(id: string, languages: readonly string[], valueSet?: string) {
  return {
    instrument: await loadInstrument(id),
    wordings: await Promise.all(languages.map((language) => loadWording(id, language))),
    valueSet: valueSet === undefined ? null : await loadValueSet(id, valueSet),
  };
}
