import { useSignal } from "@preact/signals";
import { voiding } from "../../study/changes/corrections.ts";
import type { Withdrawn } from "../../study/ledger/ledger.ts";
import { ReasonDialog } from "../../ui/participant/reason-dialog.tsx";
import { showDate } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";
import { DataTable } from "../data-table.tsx";
import { Frame, type PageProps } from "../frame.tsx";
import { clerkAt } from "../session/record-writer.tsx";

export function WithdrawnPage({ desk }: PageProps) {
  const { withdrawn } = desk.view.value.reading.ledger;
  const undoing = useSignal<Withdrawn | null>(null);
  const undone = undoing.value;
  return (
    <Frame desk={desk} title={t("office.listing.withdrawn")}>
      <div class="card">
        <p>{t("office.listing.withdrawnAdvice")}</p>
        <DataTable
          label={t("office.listing.withdrawn")}
          rows={withdrawn}
          columns={[
            { head: t("shared.number"), cell: ({ current }) => current.number },
            {
              head: t("shared.date"),
              cell: ({ withdrawals }) => withdrawals.map(({ current }) => showDate(current.date)).join(", "),
            },
            {
              head: t("office.tablets.actions"),
              cell: (each) => (
                <button type="button" class="link" onClick={() => (undoing.value = each)}>
                  {t("staff.event.undo")}
                </button>
              ),
            },
          ]}
        />
      </div>
      {undone && (
        <ReasonDialog
          clerk={clerkAt(desk, undone.current.site)}
          title={`${t("staff.event.undoHeading")}: ${undone.current.number}`}
          amendments={(reason) => undone.withdrawals.map((each) => voiding(each, reason))}
          onClose={() => (undoing.value = null)}
        />
      )}
    </Frame>
  );
}
