import { useSignal } from "@preact/signals";
import { participantColumns, readParticipantList } from "../../exchange/import/participant-list.ts";
import type { DateOrder } from "../../exchange/tables/date-spellings.ts";
import type { Table } from "../../exchange/tables/table.ts";
import { ownName } from "../../questionnaire/language.ts";
import { today } from "../../study/calendar.ts";
import { summarise } from "../../study/ledger/roster.ts";
import { isAboutKnees } from "../../study/schedule/forms.ts";
import { Notice } from "../../ui/controls/notice.tsx";
import { showDate } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";
import { nameOfSides } from "../../ui/text/names.ts";
import { DataTable } from "../data-table.tsx";
import { useSession } from "../office-context.ts";
import { nameOfSite } from "../session/place-names.ts";
import { ImportButton } from "./import-button.tsx";
import { addsSomething, writeParticipants } from "./import-records.ts";
import { TableFile } from "./table-file.tsx";

export function ParticipantImport() {
  const session = useSession();
  const snapshot = session.snapshot.value;
  const { study } = snapshot.reading;
  const imported = useSignal<number | null>(null);

  function read(table: Table, dateOrder: DateOrder | undefined) {
    const { study, ledger } = session.snapshot.peek().reading;
    imported.value = null;
    return readParticipantList(table, {
      study,
      roster: ledger.participants.map(summarise),
      withdrawn: ledger.withdrawn,
      today: today(),
      dateOrder,
    });
  }
  // The file is read again when it is imported, because the study may have changed since the preview.
  const write = (table: Table, dateOrder: DateOrder | undefined) =>
    session.write(async (batch) => writeParticipants(batch, (await read(table, dateOrder)).listed));

  return (
    <section class="card">
      <h2>{t("office.participantImport.heading")}</h2>
      <TableFile
        label={t("office.participantImport.file")}
        hint={t("office.participantImport.hint")}
        columns={participantColumns}
        hasDates
        read={read}
      >
        {({ table, dateOrder, read: { listed, unused } }, done) => (
          <>
            <p role="status">
              {t("office.participantImport.preview", {
                fresh: listed.filter(({ known }) => !known).length,
                known: listed.filter(({ known }) => known).length,
              })}
            </p>
            {unused.length > 0 && (
              <Notice tone="note">{t("office.table.unused", { columns: unused.join(", ") })}</Notice>
            )}
            <DataTable
              label={t("office.table.preview")}
              rows={listed}
              atFirst={20}
              columns={[
                { head: t("shared.participant.number"), cell: ({ content }) => content.number },
                { head: t("office.tablets.site"), cell: ({ content }) => nameOfSite(snapshot, content.site) },
                {
                  head: t("shared.participant.surgeon"),
                  cell: ({ content }) =>
                    study.definition.surgeons.find(
                      ({ id, site }) => id === content.surgeon && site === content.site,
                    )?.name,
                },
                { head: t("shared.participant.birthYear"), cell: ({ content }) => content.birthYear },
                { head: t("shared.sex.label"), cell: ({ content }) => t(`shared.sex.${content.sex}`) },
                isAboutKnees(study) && {
                  head: t("shared.participant.knee"),
                  cell: ({ content }) => nameOfSides(content.sides),
                },
                {
                  head: t("shared.language"),
                  cell: ({ content }) => content.language && ownName(content.language),
                },
                {
                  head: t("shared.event.surgery"),
                  cell: ({ surgeries }) => surgeries.map(({ date }) => showDate(date)).join(", "),
                },
                {
                  head: t("office.tablets.state"),
                  cell: ({ known }) => t(known ? "office.table.known" : "office.table.fresh"),
                },
              ]}
            />
            {listed.some(addsSomething) && (
              <ImportButton
                label={t("office.participantImport.import")}
                onImport={async () => {
                  imported.value = await write(table, dateOrder);
                  done();
                }}
              />
            )}
          </>
        )}
      </TableFile>
      {imported.value !== null && (
        <p class="notice good" role="status">
          {t("office.participantImport.done", { number: imported.value })}
        </p>
      )}
    </section>
  );
}
