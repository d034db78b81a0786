import { Fault } from "../../base/fault.ts";
import type { Instrument } from "../../questionnaire/instrument.ts";
import type { Wording } from "../../questionnaire/wording.ts";
import type { ValueSet } from "../../scoring/value-set.ts";

/** Every document that the study has ever published, by hash. */
export interface Library {
  instruments: ReadonlyMap<string, Instrument>;
  wordings: ReadonlyMap<string, Wording>;
  valueSets: ReadonlyMap<string, ValueSet>;
}

export function documentIn<T>(shelf: ReadonlyMap<string, T>, hash: string): T {
  const document = shelf.get(hash);
  if (document) return document;
  throw new Fault("missing-document", `The study's document ${hash} has not arrived.`);
}
