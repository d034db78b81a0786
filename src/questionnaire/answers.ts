import * as v from "valibot";
import type { ItemOf } from "./item.ts";

// Apart from the instrument's schema, which a patient's first screen should not wait for.

export const Respondent = v.picklist(["patient", "proxy", "interviewer"]);
export type Respondent = v.InferOutput<typeof Respondent>;

/** By field: a code or a number, or in a staff form a date or a text. A field without an answer has no key. */
export type Answers = Record<string, number | string>;
// Not `v.record`, which copies what it checks, and lets a key such as "constructor" by unchecked.
export const Answers = v.custom<Answers>(
  (input) =>
    typeof input === "object" &&
    input !== null &&
    !Array.isArray(input) &&
    Object.entries(input).every(
      ([id, answer]) => (Number.isFinite(answer) || typeof answer === "string") && !(id in Object.prototype),
    ),
  "Expected an answer for each item",
);

export function codeIn(answers: Answers, id: string): number | undefined {
  const answer = answers[id];
  return typeof answer === "number" ? answer : undefined;
}

export const longestText = 2000;

export function decimalsOf(item: ItemOf<"analogue" | "measure">): number {
  return (item.type === "measure" && item.decimals) || 0;
}

export function isCalendarDate(text: string): boolean {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) return false;
  const date = new Date(text);
  return !Number.isNaN(date.getTime()) && date.toISOString().startsWith(text);
}

export function isAnswerTo(
  item: ItemOf<"choice" | "analogue" | "measure" | "date" | "text">,
  answer: number | string,
): boolean {
  if (typeof answer === "string")
    return item.type === "text" || (item.type === "date" && isCalendarDate(answer));
  if (item.type === "choice") return item.codes.includes(answer);
  if (item.type === "date" || item.type === "text" || answer < item.min || answer > item.max) return false;
  return Number.isInteger(answer) || Number(answer.toFixed(decimalsOf(item))) === answer;
}
