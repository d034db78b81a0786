import { Fault } from "../../base/fault.ts";
import type { Reason } from "../../sync/messages.ts";

/**
 * The usual texts for these fault codes address a tablet's staff, so the office has codes of its own for
 * them.
 */
const officeCodes: Record<string, string> = {
  "forged-reply": "false-collector",
  "unknown-device": "unapproved-device",
  revoked: "after-revocation",
};

export function withOfficeCode<R extends Reason>(reason: R): R {
  return { ...reason, code: officeCodes[reason.code] ?? reason.code };
}

export function asOfficeError(error: unknown): unknown {
  return error instanceof Fault
    ? new Fault(officeCodes[error.code] ?? error.code, error.message, error.details)
    : error;
}
