import { expect, test } from "vitest";
import { languages, matchLanguage, ownName } from "./language.ts";

test.each([
  ["no", "nb"],
  ["nn-NO", "nb"],
  ["nb_NO", "nb"],
  ["de-CH", "de"],
  ["JA-jp", "ja"],
])("%s means %s", (tag, language) => expect(matchLanguage([tag], languages)).toBe(language));

test("the browser's first language that is on offer wins", () => {
  expect(matchLanguage(["fr", "ja", "de", "en"], ["en", "de"])).toBe("de");
});

test("no language is guessed when none is on offer", () => {
  expect(matchLanguage(["sv", "nl", ""], languages)).toBeUndefined();
});

test("a language is named in its own script, and an unknown one by its tag", () => {
  expect(["ja", "nb", "sv"].map(ownName)).toEqual(["日本語", "Norsk", "Svenska"]);
});
