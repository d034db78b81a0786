import { useSignal } from "@preact/signals";
import { checkReason } from "../../study/changes/input-checks.ts";
import type { NewRecord } from "../../study/records/records.ts";
import { TextField } from "../controls/field.tsx";
import { FormDialog } from "../controls/form-dialog.tsx";
import { t } from "../text/i18n.ts";
import type { RecordWriter } from "./record-writer.ts";

interface Props {
  writer: RecordWriter;
  title: string;
  newRecords: (reason: string) => NewRecord[];
  /** In place of "Reason". */
  asking?: string;
  onClose: () => void;
}

/** For a change that needs nothing but a reason. */
export function ReasonDialog({ writer, title, newRecords, asking, onClose }: Props) {
  const reason = useSignal("");
  const save = async () => writer.write(...newRecords(checkReason(reason.value)));
  return (
    <FormDialog title={title} submit={t("shared.action.save")} onSubmit={save} onClose={onClose}>
      <TextField
        label={asking ?? t("shared.correction.reason")}
        hint={t(asking ? "shared.form.noNames" : "shared.correction.reasonHint")}
        text={reason}
        required
      />
      {writer.authorField}
    </FormDialog>
  );
}
