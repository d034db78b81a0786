import { useSignal } from "@preact/signals";
import { differences } from "../../study/ledger/audit-trail.ts";
import type { Conflict } from "../../study/ledger/ledger.ts";
import { ReasonDialog } from "../../ui/participant/reason-dialog.tsx";
import { showTime } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";
import { nameOfAuthor, nameOfEntry, nameOfField, showField } from "../audit/record-labels.ts";
import { DataPage } from "../data-page.tsx";
import { DataTable } from "../data-table.tsx";
import { useSession } from "../office-context.ts";
import { ParticipantLink } from "../participant-link.tsx";
import { participantsById } from "../session/per-reading.ts";
import { nameOfDevice } from "../session/place-names.ts";
import { writerAt } from "../session/record-writer.tsx";
import { compareVersions, type Version } from "./conflict-versions.ts";

export function ConflictsPage() {
  const session = useSession();
  const { conflicts } = session.snapshot.value.reading.ledger;
  const limit = useSignal(20);
  return (
    <DataPage title={t("office.listing.conflicts")}>
      {conflicts.length === 0 && (
        <p class="card" role="status">
          {t("office.conflict.none")}
        </p>
      )}
      {conflicts.slice(0, limit.value).map((conflict) => (
        <ConflictCard key={`${conflict.kind} ${conflict.entries}`} conflict={conflict} />
      ))}
      {conflicts.length > limit.value && (
        <button type="button" onClick={() => (limit.value *= 2)}>
          {t("shared.action.showMore", { shown: limit.value, total: conflicts.length })}
        </button>
      )}
    </DataPage>
  );
}

/** The versions side by side, with only what differs between them. */
function ConflictCard({ conflict }: { conflict: Conflict }) {
  const { kind } = conflict;
  const session = useSession();
  const snapshot = session.snapshot.value;
  const keeping = useSignal<number | null>(null);
  const people = participantsById(snapshot.reading);
  const compared = compareVersions(snapshot.reading, conflict);
  if (!compared) return null;
  const { entry, entries, participant, versions, fields } = compared;
  const title = `${participant?.current.number ?? ""} · ${nameOfEntry(snapshot, entry)}`;
  const nameOf = (index: number) => t("office.conflict.version", { number: index + 1 });
  const rows = [
    { name: t("office.audit.when"), text: ({ record }: Version) => showTime(record.at) },
    {
      name: t("office.audit.who"),
      text: ({ record }: Version) =>
        `${nameOfAuthor(snapshot, record)} · ${nameOfDevice(snapshot, record.device)}`,
    },
    ...fields.map((change) => ({
      name: nameOfField(snapshot, entry, change),
      text: ({ content }: Version) =>
        showField(
          snapshot,
          entry,
          change,
          differences(entry.kind, undefined, content).find(({ field }) => field === change.field)?.to ?? null,
        ),
    })),
  ];
  const chosen = versions[keeping.value ?? -1];

  return (
    <section class="card">
      <h2>{title}</h2>
      <p>{t(`office.conflict.${kind}`)}</p>
      <DataTable
        label={title}
        rows={rows}
        atFirst={8}
        columns={[
          { head: t("office.conflict.differs"), cell: ({ name }) => name },
          ...versions.map((version, index) => ({
            head: nameOf(index),
            cell: ({ text }: (typeof rows)[number]) => text(version),
          })),
        ]}
      />
      <div class="row">
        {participant &&
          versions.map(({ record }, index) => (
            <button key={record.id} type="button" onClick={() => (keeping.value = index)}>
              {t("office.conflict.keep", { version: nameOf(index) })}
            </button>
          ))}
        <span class="row">
          {t("office.conflict.open")}
          {(kind === "same-number" ? entries.map(({ id }) => people.get(id)) : [participant]).map((each) => (
            <ParticipantLink key={each?.id} participant={each} />
          ))}
        </span>
      </div>
      {chosen && participant && (
        <ReasonDialog
          writer={writerAt(session, participant.current.site)}
          title={t("office.conflict.keep", { version: nameOf(keeping.value ?? 0) })}
          newRecords={chosen.keep}
          onClose={() => (keeping.value = null)}
        />
      )}
    </section>
  );
}
