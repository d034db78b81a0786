import { useSignal } from "@preact/signals";
import { restoring, voiding } from "../../study/changes/corrections.ts";
import { type AuditLine, changesIn, reasonOf } from "../../study/ledger/audit-trail.ts";
import { ReasonDialog } from "../../ui/participant/reason-dialog.tsx";
import { showStamp } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";
import { DataTable } from "../data-table.tsx";
import { ParticipantLink } from "../frame.tsx";
import { useSession } from "../office-context.ts";
import { participantsById, perReading } from "../session/derived.ts";
import { writerAt } from "../session/record-writer.tsx";
import { nameOfDevice } from "../session/view.ts";
import { nameOfAuthor, nameOfEntry, nameOfField, showField } from "./words.ts";

/** Also of those who have been voided. */
export const detailsById = perReading(
  ({ ledger }) =>
    new Map(
      [...ledger.participants, ...ledger.voided].flatMap(({ id, current }) =>
        "birthYear" in current ? [[id, current] as const] : [],
      ),
    ),
);

export function AuditTable({ lines, ofOne = false }: { lines: readonly AuditLine[]; ofOne?: boolean }) {
  const session = useSession();
  const view = session.view.value;
  const undoing = useSignal<AuditLine | null>(null);
  const detailsOf = ({ participant }: AuditLine) => detailsById(view.reading).get(participant);
  const undone = undoing.value;
  const siteOf = (line: AuditLine) =>
    "declined" in line.entry.current ? line.entry.current.site : detailsOf(line)?.site;
  const site = undone && siteOf(undone);
  const taskFor = ({ entry, record, kind }: AuditLine) => {
    if (entry.voided)
      return record.kind === "void" && record.content.voids === entry.id ? "office.audit.restore" : undefined;
    // Someone who was screened out has no page of their own to do it on.
    return kind === "exclusion" && record.id === entry.id ? "staff.event.undo" : undefined;
  };

  function whose(line: AuditLine) {
    if (line.kind === "exclusion" || line.kind === "unblinding") return "–";
    const participant = participantsById(view.reading).get(line.participant);
    return (!participant && detailsOf(line)?.number) || <ParticipantLink participant={participant} />;
  }
  const what = (line: AuditLine) => (
    <>
      <strong>{t(`office.audit.action.${line.action}`)}</strong> {nameOfEntry(view, line.entry)}
      {changesIn(line).map((change) => (
        <div key={change.field} class="soft">
          {nameOfField(view, line.entry, change)} {showField(view, line.entry, change, change.from)} →{" "}
          {showField(view, line.entry, change, change.to)}
        </div>
      ))}
    </>
  );
  function why(line: AuditLine) {
    const task = siteOf(line) && taskFor(line);
    return (
      <>
        {reasonOf(line)}{" "}
        {task && (
          <button type="button" class="link" onClick={() => (undoing.value = line)}>
            {t(task)}
          </button>
        )}
      </>
    );
  }
  return (
    <>
      <DataTable
        label={t("office.pages.audit")}
        rows={lines}
        atFirst={ofOne ? 10 : 50}
        columns={[
          { head: t("office.audit.when"), cell: ({ record }) => showStamp(record.at) },
          !ofOne && { head: t("shared.number"), cell: whose },
          { head: t("office.audit.what"), cell: what },
          {
            head: t("office.audit.who"),
            cell: ({ record }) => (
              <>
                {nameOfAuthor(view, record)} <div class="soft">{nameOfDevice(view, record.device)}</div>
              </>
            ),
          },
          { head: t("staff.reason"), cell: why },
        ]}
      />
      {undone && site && (
        <ReasonDialog
          writer={writerAt(session, site)}
          title={`${t(taskFor(undone) ?? "office.audit.restore")}: ${nameOfEntry(view, undone.entry)}`}
          newRecords={(reason) =>
            undone.entry.voided ? restoring(undone.entry, reason) : [voiding(undone.entry, reason)]
          }
          onClose={() => (undoing.value = null)}
        />
      )}
    </>
  );
}
