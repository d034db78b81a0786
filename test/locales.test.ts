import { describe, expect, test } from "vitest";
import { instrumentIds, loadInstrument, loadWording } from "../instruments/index.ts";
import { type Language, languages } from "../src/questionnaire/language.ts";
import { gapsIn } from "../src/questionnaire/wording.ts";
import { entriesOf, pluralSuffix } from "./support/source/locale-files.ts";

function textsOf(language: Language): Map<string, unknown> {
  return new Map(entriesOf(language).map(({ key, text }) => [key, text]));
}

const english = textsOf("en");

/** Each key that a language needs, with the English text that it translates. */
function sourcesFor(language: Language): Map<string, unknown> {
  const forms = new Intl.PluralRules(language).resolvedOptions().pluralCategories;
  const sources = new Map<string, unknown>();
  for (const [key, text] of english) {
    const stem = key.replace(pluralSuffix, "");
    if (stem === key) sources.set(key, text);
    else for (const form of forms) sources.set(`${stem}_${form}`, english.get(`${stem}_${form}`) ?? text);
  }
  return sources;
}

function placeholdersIn(text: unknown): string[] {
  return [...new Set(String(text).match(/\{\{.*?\}\}/g))].sort();
}

test("there are texts and instruments to check", () => {
  expect(english.size).toBeGreaterThan(0);
  expect(instrumentIds).not.toEqual([]);
});

describe.each(languages)("%s", (language) => {
  const texts = textsOf(language);
  const sources = sourcesFor(language);

  test("has every English key, in each of its own plural forms", () => {
    expect([...sources.keys()].filter((key) => !texts.has(key))).toEqual([]);
  });

  test("has no key that English lacks, and no plural form that it never uses", () => {
    expect([...texts.keys()].filter((key) => !sources.has(key))).toEqual([]);
  });

  test("defines no key in two files", () => {
    const keys = entriesOf(language).map(({ key }) => key);
    expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
  });

  test("has each key in the folder where English has it", () => {
    const folders = new Map(entriesOf("en").map(({ key, folder }) => [key, folder]));
    const elsewhere = ({ key, folder }) => (folders.get(key) ?? folder) !== folder;
    expect(entriesOf(language).filter(elsewhere)).toEqual([]);
  });

  test("has no empty text", () => {
    expect([...texts].filter(([, text]) => typeof text !== "string" || text.trim() === "")).toEqual([]);
  });

  test("keeps the English placeholders", () => {
    for (const [key, text] of texts) {
      if (sources.has(key)) expect.soft(placeholdersIn(text), key).toEqual(placeholdersIn(sources.get(key)));
    }
  });

  test.each(instrumentIds)("words all of %s", async (id) => {
    expect(gapsIn(await loadWording(id, language), await loadInstrument(id))).toEqual([]);
  });
});
