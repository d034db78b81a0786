import * as v from "valibot";
import type { Item } from "./instrument.ts";

// Apart from the instrument's schema, which a patient's first screen should not wait for.

export const Side = v.picklist(["right", "left"]);
export type Side = v.InferOutput<typeof Side>;

export const Respondent = v.picklist(["patient", "proxy", "interviewer"]);
export type Respondent = v.InferOutput<typeof Respondent>;

/** Codes by item id. An item without an answer has no key. */
export type Answers = Record<string, number>;
// Not `v.record`, which copies what it checks, and lets a key such as "constructor" by unchecked.
export const Answers = v.custom<Answers>(
  (input) =>
    typeof input === "object" &&
    input !== null &&
    !Array.isArray(input) &&
    Object.entries(input).every(([id, code]) => Number.isFinite(code) && !(id in Object.prototype)),
  "Expected a code for each item",
);

export function isCodeOf(item: Item, code: number): boolean {
  if (item.type === "choice") return item.codes.includes(code);
  return Number.isInteger(code) && code >= item.min && code <= item.max;
}
