import type { Reason } from "../../sync/messages.ts";
import { faultFrom } from "../../sync/reasons.ts";
import { explain } from "./i18n.ts";

/** This is not beside `explain`, because a patient's first load would then hold the list of fault codes. */
export function explainReason(reason: Reason): string {
  return explain(faultFrom(reason));
}
