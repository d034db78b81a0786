import { useSignal } from "@preact/signals";
import { keeping, merging, type NewRecord, voiding } from "../../study/changes/corrections.ts";
import { differences, versionIn } from "../../study/ledger/audit-trail.ts";
import type { Entry } from "../../study/ledger/history.ts";
import type { Conflict, ParticipantEntry } from "../../study/ledger/ledger.ts";
import type { Content, FactKind, StudyRecord } from "../../study/records/records.ts";
import { ReasonDialog } from "../../ui/participant/reason-dialog.tsx";
import { showTime } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";
import { nameOfAuthor, nameOfEntry, nameOfField, showField } from "../audit/words.ts";
import { DataTable } from "../data-table.tsx";
import { Frame, ParticipantLink } from "../frame.tsx";
import { useSession } from "../office-context.ts";
import { participantsById, perReading } from "../session/derived.ts";
import { writerAt } from "../session/record-writer.tsx";
import { nameOfDevice } from "../session/view.ts";

const contested = perReading(({ ledger }) => {
  const ids = new Set(ledger.conflicts.flatMap(({ entries }) => entries));
  const all: Entry<FactKind>[][] = [ledger.participants, ledger.responses, ledger.others];
  return new Map(
    all.flatMap((entries) => entries.filter(({ id }) => ids.has(id))).map((entry) => [entry.id, entry]),
  );
});

export function ConflictsPage() {
  const session = useSession();
  const { conflicts } = session.view.value.reading.ledger;
  const limit = useSignal(20);
  return (
    <Frame title={t("office.listing.conflicts")}>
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
          {t("shared.showMore", { shown: limit.value, total: conflicts.length })}
        </button>
      )}
    </Frame>
  );
}

interface Version {
  record: StudyRecord;
  content: Content<FactKind> | undefined;
  keep: (reason: string) => NewRecord[];
}

function versionsIn(
  kind: Conflict["kind"],
  entries: Entry<FactKind>[],
  people: ReadonlyMap<string, ParticipantEntry>,
): Version[] {
  const versions = entries.flatMap((entry): Version[] => {
    if (kind === "rival-corrections") {
      return [entry.head, ...entry.rivals].map((record) => ({
        record,
        content: versionIn(record),
        keep: (reason) => keeping(entry, record, reason),
      }));
    }
    const others = entries.filter((each) => each !== entry);
    const self = people.get(entry.id);
    const keep = (reason: string) =>
      self
        ? merging(
            self,
            others.flatMap(({ id }) => people.get(id) ?? []),
            reason,
          )
        : others.map((other) => voiding(other, reason));
    return [{ record: entry.head, content: entry.current, keep }];
  });
  return versions.sort((a, b) => Date.parse(a.record.at) - Date.parse(b.record.at));
}

/** The versions side by side, with only what differs between them. */
function ConflictCard({ conflict: { kind, entries: ids } }: { conflict: Conflict }) {
  const session = useSession();
  const view = session.view.value;
  const keeping = useSignal<number | null>(null);
  const people = participantsById(view.reading);
  const entries = ids.flatMap((id) => contested(view.reading).get(id) ?? []);
  const [entry] = entries;
  if (!entry) return null;
  const participant = people.get("participant" in entry.current ? entry.current.participant : entry.id);
  const versions = versionsIn(kind, entries, people);
  const changes = versions.slice(1).flatMap(({ content }) => differences(versions[0]?.content, content));
  const fields = [
    ...new Map(
      changes
        .filter(({ field, isAnswer }) => isAnswer || !bookkeeping.includes(field))
        .map((change) => [change.field, change]),
    ).values(),
  ];
  const title = `${participant?.current.number ?? ""} · ${nameOfEntry(view, entry)}`;
  const nameOf = (index: number) => t("office.conflict.version", { number: index + 1 });
  const rows = [
    { name: t("office.audit.when"), text: ({ record }: Version) => showTime(record.at) },
    {
      name: t("office.audit.who"),
      text: ({ record }: Version) => `${nameOfAuthor(view, record)} · ${nameOfDevice(view, record.device)}`,
    },
    ...fields.map((change) => ({
      name: nameOfField(view, entry, change),
      text: ({ content }: Version) =>
        showField(
          view,
          entry,
          change,
          differences(undefined, content).find(({ field }) => field === change.field)?.to ?? null,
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

const bookkeeping = [
  "instrumentHash",
  "instrumentVersion",
  "valueSetHash",
  "studyVersion",
  "wording",
  "otherWordings",
  "staff",
  "startedAt",
  "endedAt",
];
