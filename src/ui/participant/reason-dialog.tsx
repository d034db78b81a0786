import { useSignal } from "@preact/signals";
import type { Amendment } from "../../study/changes/corrections.ts";
import { checkReason } from "../../study/changes/input-checks.ts";
import { TextField } from "../controls/field.tsx";
import { FormDialog } from "../controls/form-dialog.tsx";
import { t } from "../text/i18n.ts";
import type { Clerk } from "./record-writer.ts";

interface Props {
  clerk: Clerk;
  title: string;
  amendments: (reason: string) => Amendment[];
  /** In place of "Reason". */
  asking?: string;
  onClose: () => void;
}

/** For a change that needs nothing but a reason. */
export function ReasonDialog({ clerk, title, amendments, asking, onClose }: Props) {
  const reason = useSignal("");
  const save = async () => clerk.write(...amendments(checkReason(reason.value)));
  return (
    <FormDialog title={title} submit={t("staff.save")} onSubmit={save} onClose={onClose}>
      <TextField
        label={asking ?? t("staff.reason")}
        hint={t(asking ? "shared.form.noNames" : "staff.reasonHint")}
        text={reason}
        required
      />
      {clerk.signature}
    </FormDialog>
  );
}
