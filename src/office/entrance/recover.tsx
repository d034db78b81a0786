import { useSignal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { openKeyCopy, readFingerprint, readRecoveryKey } from "../../admin/recovery.ts";
import type { StudyKey } from "../../admin/study-key.ts";
import type { Connection } from "../../sync/connection.ts";
import { RecoveryReply } from "../../sync/messages.ts";
import { Failure, useAction } from "../../ui/controls/action.tsx";
import { TextField } from "../../ui/controls/field.tsx";
import { Heading } from "../../ui/controls/heading.tsx";
import { t } from "../../ui/text/i18n.ts";
import { RecoveryKeyField } from "../set-up/recovery-sheet.tsx";
import { NewKeyFile, PassphraseFields } from "./new-key-file.tsx";

interface Props {
  connection: Connection;
  onKey: (key: StudyKey) => Promise<void>;
  onBack: () => void;
}

export function Recover({ connection, onKey, onBack }: Props) {
  const recoveryKey = useSignal("");
  const fingerprint = useSignal("");
  const key = useSignal<StudyKey | null>(null);
  const action = useAction();
  const recover = action.submit(async () => {
    const identity = await readRecoveryKey(recoveryKey.value);
    const expected = readFingerprint(fingerprint.value);
    key.value = await openKeyCopy(await connection.get("recovery", RecoveryReply), identity, expected);
  });

  if (key.value) return <SaveAgain studyKey={key.value} onKey={onKey} />;
  return (
    <main class="page">
      <Heading>{t("office.recover.heading")}</Heading>
      <form class="card" onSubmit={recover}>
        <p>{t("office.recover.advice")}</p>
        <RecoveryKeyField text={recoveryKey} />
        <TextField label={t("office.sheet.fingerprint")} class="code" text={fingerprint} />
        <Failure of={action} />
        <button type="submit" class="primary main" disabled={action.busy}>
          {t("office.next")}
        </button>
      </form>
      <button type="button" class="quiet" onClick={onBack}>
        {t("office.back")}
      </button>
    </main>
  );
}

function SaveAgain({ studyKey, onKey }: Pick<Props, "onKey"> & { studyKey: StudyKey }) {
  const keyFile = useMemo(() => new NewKeyFile(), []);
  const action = useAction();
  const save = action.submit(async () => {
    await keyFile.save(studyKey);
    await onKey(studyKey);
  });
  return (
    <main class="page narrow">
      <Heading>{t("office.recover.saveHeading")}</Heading>
      <form class="card" onSubmit={save}>
        <p>{t("office.recover.saveAdvice")}</p>
        <PassphraseFields keyFile={keyFile} />
        <Failure of={action} />
        <button type="submit" class="primary main" disabled={action.busy}>
          {t(action.busy ? "office.working" : "office.recover.save")}
        </button>
      </form>
    </main>
  );
}
