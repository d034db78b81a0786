import { useSignal } from "@preact/signals";
import { voiding } from "../../study/changes/corrections.ts";
import type { Withdrawn } from "../../study/ledger/ledger.ts";
import { ReasonDialog } from "../../ui/participant/reason-dialog.tsx";
import { showDate } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";
import { DataPage } from "../data-page.tsx";
import { DataTable } from "../data-table.tsx";
import { useSession } from "../office-context.ts";
import { writerAt } from "../session/record-writer.tsx";

export function WithdrawnPage() {
  const session = useSession();
  const { withdrawn } = session.snapshot.value.reading.ledger;
  const undoing = useSignal<Withdrawn | null>(null);
  const undone = undoing.value;
  return (
    <DataPage title={t("office.listing.withdrawn")}>
      <div class="card">
        <p>{t("office.listing.withdrawnAdvice")}</p>
        <DataTable
          label={t("office.listing.withdrawn")}
          rows={withdrawn}
          columns={[
            { head: t("shared.participant.number"), cell: ({ current }) => current.number },
            {
              head: t("shared.date"),
              cell: ({ withdrawals }) => withdrawals.map(({ current }) => showDate(current.date)).join(", "),
            },
            {
              head: t("office.tablets.actions"),
              cell: (each) => (
                <button type="button" class="link" onClick={() => (undoing.value = each)}>
                  {t("shared.event.undo")}
                </button>
              ),
            },
          ]}
        />
      </div>
      {undone && (
        <ReasonDialog
          writer={writerAt(session, undone.current.site)}
          title={`${t("shared.event.undoHeading")}: ${undone.current.number}`}
          newRecords={(reason) => undone.withdrawals.map((each) => voiding(each, reason))}
          onClose={() => (undoing.value = null)}
        />
      )}
    </DataPage>
  );
}
