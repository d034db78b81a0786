import { foundStudy } from "../../src/admin/publish.ts";
import { newStudyKey } from "../../src/admin/study-key.ts";
import { StudyReader } from "../../src/reading/study-reader.ts";
import { Trust } from "../../src/sealing/trust.ts";
import { type Draft, newDraft, stepsOf, withAnswer } from "../../src/study/drafts/draft.ts";
import { responsesOf } from "../../src/study/drafts/responses.ts";
import type { Study } from "../../src/study/plan/definition.ts";
import type { Content } from "../../src/study/records/kinds.ts";
import { newRecord, type Origin, type StudyRecord } from "../../src/study/records/records.ts";
import { checkStatements } from "../../src/sync/intake.ts";
import { nurse, plan } from "./plan.ts";

export async function openPlan(changes = {}): Promise<Study> {
  const key = await newStudyKey();
  const { id, publicKey } = key.signer;
  const signed = await foundStudy({ ...plan, ...changes }, key, {
    recovery: key.recipient,
    collector: publicKey,
  });
  const trust = new Trust(id, publicKey, (await checkStatements(signed, publicKey)).good);
  return (await new StudyReader(id, key.identity).open(trust)).study;
}

/** The plan as a device reads it. Its documents have the same hashes in every clinic. */
export const study = await openPlan();

export const now = new Date("2026-03-02T09:00:00Z");
export const origin: Origin = { author: { kind: "staff", id: nurse.id }, device: "tablet", now };

export function participant(number: string, more: Partial<Content<"participant">> = {}, device = "tablet") {
  const content: Content<"participant"> = {
    number,
    site: "north",
    surgeon: null,
    sides: ["right"],
    birthYear: 1950,
    sex: "female",
    language: null,
    enrolledOn: "2026-01-05",
    ...more,
  };
  return newRecord("participant", content, { ...origin, device });
}

/** An EQ-5D-3L and a pain VAS, before surgery, with nothing answered. */
export function blankDraft(participant = "someone", site = "north"): Draft {
  const forms = ["eq5d-3l", "pain-vas"].map((instrument) => ({
    visit: "before",
    side: "right" as const,
    instrument,
    part: null,
  }));
  return newDraft(
    { participant, site, staff: nurse.id, respondent: "patient", language: "en", forms },
    study,
  );
}

export function answered(
  draft: Draft,
  answers: Record<string, number | "skip">,
  at = now.toISOString(),
): Draft {
  return stepsOf(draft, study.library).reduce((next, step) => {
    const answer = answers[step.item.id];
    return answer === undefined ? next : withAnswer(next, step, answer, at);
  }, draft);
}

/** The answers of an EQ-5D state such as "11221". */
export function state(digits: string): Record<string, number> {
  const items = ["mobility", "selfcare", "activity", "pain", "anxiety"];
  return Object.fromEntries(items.map((item, place) => [item, Number(digits[place])]));
}

export function response(of: { id: string }, digits: string, more: Partial<Content<"response">> = {}) {
  const [record] = responsesOf(answered(blankDraft(of.id), state(digits)), study.library, "tablet", now);
  if (record?.kind !== "response") throw new Error("An answered form gives a response.");
  return { ...record, content: { ...record.content, ...more } };
}

/** `first` is the record that was first written, and `replaces` the one that the correction names. */
export function correction(first: StudyRecord, changes: object, replaces: { id: string } = first) {
  const content = { replaces: replaces.id, reason: "mistyped", with: { ...first.content, ...changes } };
  return newRecord("correction", content, origin);
}

export function voiding({ id }: { id: string }) {
  return newRecord("void", { voids: id, reason: "entered by mistake" }, origin);
}

export function amended(records: StudyRecord[], amendments) {
  return [...records, ...amendments.map(({ kind, content, id }) => newRecord(kind, content, origin, id))];
}
