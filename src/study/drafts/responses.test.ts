import { expect, test } from "vitest";
import { answered, blankDraft, now, state, study } from "../../../test/support/records.ts";
import { responsesOf } from "./responses.ts";

const responses = (draft) => responsesOf(draft, study.library, "tablet", now);

test("a response holds codes, skips and the scores that were shown", () => {
  const draft = answered(blankDraft(), { ...state("11221"), eq_vas: "skip", right: 0 });
  const [health, pain] = responses(draft);
  // 1 - 0.081 - 0.036 - 0.123
  expect(health.content.shownScores).toEqual({ eq5d_state: "11221", eq5d_index: "0.760" });
  expect(health.content.skipped).toEqual(["eq_vas"]);
  expect([pain.content.answers, pain.content.skipped]).toEqual([{ right: 0 }, ["left"]]);
});

test("a form that was never begun gives no response", () => {
  expect(responses(answered(blankDraft(), { left: 5 }))).toMatchObject([
    { content: { instrument: "pain-vas" } },
  ]);
});

test("after a change of language the response says which items were answered in which wording", () => {
  const begun = answered(blankDraft(), { mobility: 1, selfcare: 2 });
  const [{ content }] = responses(answered({ ...begun, language: "nb" }, { selfcare: 1, activity: 3 }));
  const { en, nb } = begun.forms[0].wordingHashes;
  expect(content.answers).toEqual({ mobility: 1, selfcare: 1, activity: 3 });
  expect(content.wording).toEqual({ language: "nb", hash: nb, status: "model-written" });
  expect(content.otherWordings).toEqual([
    { language: "en", hash: en, status: "model-written", items: ["mobility"] },
  ]);
});

test.each([
  ["patient", { kind: "patient" }],
  ["proxy", { kind: "proxy" }],
  ["interviewer", { kind: "staff", id: "nurse" }],
])("the %s is the author", (respondent, author) => {
  expect(responses({ ...answered(blankDraft(), { left: 5 }), respondent })[0].author).toEqual(author);
});

test("a draft finished again on a restored tablet gives new records, for a person to compare", () => {
  const draft = answered(blankDraft(), state("11221"));
  expect(responses(draft)[0].id).not.toBe(responses(draft)[0].id);
});
