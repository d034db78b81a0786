import { useSignal } from "@preact/signals";
import { readKeyFile, type StudyKey } from "../../admin/study-key.ts";
import { Fault } from "../../base/fault.ts";
import { Failure, useAction } from "../../ui/controls/action.tsx";
import { Field, TextField } from "../../ui/controls/field.tsx";
import { Heading } from "../../ui/controls/heading.tsx";
import { Notice } from "../../ui/controls/notice.tsx";
import { t } from "../../ui/text/i18n.ts";

interface Props {
  /** The page was opened with a set-up link, but the study exists. */
  usedLink: boolean;
  onKey: (key: StudyKey) => Promise<void>;
  onLost: () => void;
}

export function OpenKey({ usedLink, onKey, onLost }: Props) {
  const file = useSignal<File | undefined>(undefined);
  const passphrase = useSignal("");
  const action = useAction();
  const open = action.submit(async () => {
    if (!file.value) throw new Fault("not-a-key", "No key file was chosen.");
    await onKey(await readKeyFile(new Uint8Array(await file.value.arrayBuffer()), passphrase.value));
  });
  return (
    <main class="page narrow">
      <Heading>{t("office.open.heading")}</Heading>
      {usedLink && <Notice tone="note">{t("fault.already-set-up")}</Notice>}
      <form class="card" onSubmit={open}>
        <Field label={t("office.open.file")} hint={t("office.open.fileHint")}>
          {(control) => (
            <input
              {...control}
              type="file"
              required
              onChange={(e) => (file.value = e.currentTarget.files?.[0])}
            />
          )}
        </Field>
        <TextField
          label={t("office.open.passphrase")}
          type="password"
          autocomplete="current-password"
          text={passphrase}
        />
        <Failure of={action} />
        <button type="submit" class="primary main" disabled={action.busy}>
          {t(action.busy ? "office.open.opening" : "office.open.open")}
        </button>
      </form>
      <button type="button" class="quiet" onClick={onLost}>
        {t("office.open.lost")}
      </button>
    </main>
  );
}
