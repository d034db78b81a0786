import { englishOnlyCodes } from "./fault-codes/english-only.ts";
import { shownCodes } from "./fault-codes/shown.ts";

/** A code has one meaning. One that is sent or stored is never renamed, since other versions read it. */
export type FaultCode = (typeof shownCodes)[number] | (typeof englishOnlyCodes)[number];

export const faultCodes: readonly string[] = [...shownCodes, ...englishOnlyCodes];

export function isFaultCode(code: string): code is FaultCode {
  return faultCodes.includes(code);
}
