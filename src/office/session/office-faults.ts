import { Fault } from "../../base/fault.ts";
import type { FaultCode } from "../../base/fault-codes.ts";
import type { Reason } from "../../sync/messages.ts";
import { faultFrom } from "../../sync/reasons.ts";

/**
 * The usual texts for these fault codes address a tablet's staff, so the office has codes of its own for
 * them.
 */
const officeCodes: Partial<Record<FaultCode, FaultCode>> = {
  "forged-reply": "false-collector",
  "unknown-device": "unapproved-device",
  revoked: "after-revocation",
};

export function withOfficeCode<R extends Reason>(reason: R): R {
  return { ...reason, code: officeCodes[faultFrom(reason).code] ?? reason.code };
}

export function asOfficeError(error: unknown): unknown {
  if (!(error instanceof Fault)) return error;
  const code = officeCodes[error.code];
  return code ? new Fault(code, error.message, error.details) : error;
}
