import { Fhir } from "fhir";
import { describe, expect, test } from "vitest";
import { csv, exported, rowsIn, texts } from "./knee-study.ts";

const validator = new Fhir();
const bundleOf = (options = {}) => JSON.parse(exported("fhir", options)["bundle.json"].toString());
const all = (bundle, type) =>
  bundle.entry.map(({ resource }) => resource).filter((each) => each.resourceType === type);
const tagOf = ({ meta }, name) => meta.tag.find(({ system }) => system === `urn:venterom:${name}`)?.code;
const responsesTo = (bundle, id) =>
  all(bundle, "QuestionnaireResponse").filter((each) => tagOf(each, "instrument") === id);
const errorsIn = (bundle) =>
  validator
    .validate(bundle, { errorOnUnexpected: true })
    .messages.filter(({ severity }) => severity === "error" || severity === "fatal");

const bundle = bundleOf();

describe.each([
  ["a bundle", bundle],
  ["an anonymised bundle", bundleOf({ anonymise: true })],
])("%s", (_, bundle) => {
  test("is accepted by FHIR.js", () => {
    expect(errorsIn(bundle)).toEqual([]);
  });

  test("has no empty element, and no reference that leads outside it", () => {
    const urls = bundle.entry.map(({ fullUrl }) => fullUrl);
    expect(new Set(urls).size).toBe(urls.length);
    for (const url of urls)
      expect(url).toMatch(/^urn:uuid:[\da-f]{8}-[\da-f]{4}-5[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    const text = JSON.stringify(bundle);
    expect(text).not.toMatch(/[:[,](\[\]|\{\}|""|null)/);
    expect(new Set(text.match(/urn:uuid:[\w-]+/g))).toEqual(new Set(urls));
  });

  test("has only answers that their Questionnaire allows", () => {
    const valueNames = {
      choice: "Coding",
      text: "String",
      string: "String",
      date: "Date",
      integer: "Integer",
      decimal: "Decimal",
    };
    function check(items, questions) {
      for (const { linkId, item, answer = [] } of items) {
        const question = questions.find((each) => each.linkId === linkId);
        expect(question, linkId).toBeDefined();
        if (item) check(item, question.item);
        if (answer.length > 1) expect(question.repeats).toBe(true);
        for (const each of answer) {
          expect(Object.keys(each)).toEqual([`value${valueNames[question.type]}`]);
          if (question.answerOption) expect(question.answerOption).toContainEqual(each);
        }
      }
    }
    const responses = all(bundle, "QuestionnaireResponse");
    // KOOS 2, EQ-5D 6, KSS 1 of two parts, the case form 1 and the study's own 2.
    expect(responses).toHaveLength(12);
    for (const { item, questionnaire } of responses)
      check(item, all(bundle, "Questionnaire").find(({ url }) => url === questionnaire).item);
  });
});

test.each([
  ["a missing required element", "Observation", { code: undefined }],
  ["a code outside a required value set", "QuestionnaireResponse", { status: "done" }],
  ["an unknown element", "Patient", { knee: "right" }],
  ["one value in place of a list", "Questionnaire", { item: { linkId: "a", type: "string" } }],
])("FHIR.js rejects %s", (_, type, change) => {
  const broken = structuredClone(bundle);
  Object.assign(all(broken, type)[0], change);
  expect(errorsIn(JSON.parse(JSON.stringify(broken)))).not.toEqual([]);
});

test("Observations have the CSV's scores, and LOINC codes only where a definition gives one", () => {
  const scores = (column) =>
    all(bundle, "Observation").filter(({ code }) => code.coding.at(-1).code === column);
  expect(scores("eq5d_index").map(({ valueQuantity }) => valueQuantity.value)).toEqual(
    rowsIn(csv["eq5d-3l.csv"]).map((row) => Number(row.eq5d_index)),
  );
  expect(scores("eq5d_index")[0].code.coding).toHaveLength(1);
  // Every answer is 1: 100 - 25 * 1.
  const pain = {
    code: { coding: [{ system: "http://loinc.org", code: "72102-7" }, {}] },
    valueQuantity: { value: 75 },
  };
  expect(scores("koos_pain")).toMatchObject([
    {
      ...pain,
      bodySite: { text: "Right knee" },
      method: { text: "prorated" },
      effectiveDateTime: "2026-01-20T09:05:30.000+01:00",
    },
    { ...pain, bodySite: { text: "Left knee" }, effectiveDateTime: "2026-01-21" },
  ]);
});

test("rows repeat as groups, a multiple choice has its ticked options, and a skipped item has no answer", () => {
  const [{ item }] = responsesTo(bundle, "knee-case-form");
  const items = (id) => item.filter(({ linkId }) => linkId === id);
  expect(items("earlier")[0].answer.map(({ valueCoding }) => valueCoding.code)).toEqual(["1", "3"]);
  expect(items("antithrombotic").map((row) => row.item[1].answer)).toEqual([
    [{ valueString: texts.formula }],
    [{ valueString: texts.markup }],
  ]);
  expect(items("charnley")).toEqual([{ linkId: "charnley" }]);
  expect(items("debridement_when")).toEqual([]);
});

test("markup in a note is escaped where FHIR takes markdown, and there is no XHTML", () => {
  expect(all(bundle, "Procedure")[0].note).toEqual([
    { text: '&lt;script&gt;alert(1)&lt;/script&gt; &amp; &lt;b onclick="x"&gt;\\*bold\\*&lt;/b&gt;' },
  ]);
  expect(JSON.stringify(bundle)).not.toContain('"div":');
});

test("the bundle carries its report, and each response its wording's status and its conflict", () => {
  const [{ description, content }] = all(bundle, "DocumentReference");
  expect(description).toBe(csv["report.txt"].toString());
  expect(Buffer.from(content[0].attachment.data, "base64")).toEqual(csv["report.txt"]);
  const responses = responsesTo(bundle, "eq5d-3l");
  expect(tagOf(responses[0], "wording_status")).toBe("model-written, not validated");
  expect(responses.map((each) => tagOf(each, "conflict") ?? each.status).join()).toBe(
    "completed,amended,same-slot,same-slot,completed,completed",
  );
});
