import { Fault } from "../base/fault.ts";
import { isFaultCode } from "../base/fault-codes.ts";
import type { Reason } from "./messages.ts";

// A reason is a fault as it is sent or stored. Its code is any string, since a later version may have written it.

/** A fault whose code this version does not have. Screens show its English message. */
class UnrecognisedFault extends Fault {
  constructor(readonly reason: Reason) {
    super("unexpected", reason.message, { message: reason.message });
  }
}

export function faultFrom({ code, message }: Reason): Fault {
  return isFaultCode(code) ? new Fault(code, message, { message }) : new UnrecognisedFault({ code, message });
}

export function reasonFor(fault: Fault): Reason {
  return fault instanceof UnrecognisedFault ? fault.reason : { code: fault.code, message: fault.message };
}
