import type { Signal } from "@preact/signals";
import { TextField } from "../controls/field.tsx";
import { t } from "../text/i18n.ts";

/** Asks why something is being corrected, for the audit trail. */
export function ReasonField({ reason }: { reason: Signal<string> }) {
  return (
    <TextField
      label={t("shared.correction.reason")}
      hint={t("shared.correction.reasonHint")}
      text={reason}
      required
    />
  );
}
