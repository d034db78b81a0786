import { useSignal } from "@preact/signals";
import { checkSyncFileSize } from "../../../sync/file.ts";
import { download } from "../../../ui/browser/download.ts";
import { Failure, useAction } from "../../../ui/controls/action.tsx";
import { Field } from "../../../ui/controls/field.tsx";
import { Icon } from "../../../ui/controls/icon.tsx";
import { shortId } from "../../../ui/text/format.ts";
import { t } from "../../../ui/text/i18n.ts";
import { loadReplyFile, makeSyncFile } from "../../storage/sync-file.ts";
import type { StaffSession } from "../session.ts";

export function SyncByFile({ session }: { session: StaffSession }) {
  const { tablet, outbox } = session;
  const action = useAction();
  const done = useSignal<"saved" | "loaded" | null>(null);
  async function save() {
    done.value = null;
    const name = `venterom-sync-${shortId(tablet.device.signer.id)}-${session.today}.json`;
    download(name, await makeSyncFile(tablet), "application/json");
    done.value = "saved";
  }
  async function load(input: HTMLInputElement) {
    done.value = null;
    const file = input.files?.[0];
    // So that choosing the same file again is noticed.
    input.value = "";
    if (!file) return;
    checkSyncFileSize(file.size);
    const bytes = await file.arrayBuffer();
    outbox.lastTry.value = { kind: "synced", report: await loadReplyFile(tablet, new Uint8Array(bytes)) };
    await session.refresh();
    done.value = "loaded";
  }

  return (
    <section class="card">
      <h2>{t("staff.file.heading")}</h2>
      <p>{t("staff.file.advice")}</p>
      <button type="button" disabled={action.busy} onClick={() => action.run(save)}>
        <Icon name="download" />
        {t("staff.file.save")}
      </button>
      <Field label={t("staff.file.load")}>
        {(control) => (
          <input
            {...control}
            type="file"
            onChange={({ currentTarget }) => action.run(() => load(currentTarget))}
          />
        )}
      </Field>
      <Failure of={action} />
      <p role="status">{done.value && t(`staff.file.${done.value}`)}</p>
    </section>
  );
}
