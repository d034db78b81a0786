import { useSignal } from "@preact/signals";
import {
  type ListedResponse,
  readResponseList,
  responseColumns,
} from "../../exchange/import/response-list.ts";
import type { DateOrder } from "../../exchange/tables/date-spellings.ts";
import type { Table } from "../../exchange/tables/table.ts";
import { today } from "../../study/calendar.ts";
import { scoringOf } from "../../study/ledger/response-entry.ts";
import { instrumentOf, staffWording } from "../../study/plan/definition.ts";
import { SelectField } from "../../ui/controls/field.tsx";
import { Notice } from "../../ui/controls/notice.tsx";
import { figuresOf } from "../../ui/text/figures.ts";
import { showDate } from "../../ui/text/format.ts";
import { language, t } from "../../ui/text/i18n.ts";
import { nameOfInstrument, nameOfSlot } from "../../ui/text/names.ts";
import { DataTable } from "../data-table.tsx";
import { useSession } from "../office-context.ts";
import { ImportButton } from "./import-button.tsx";
import { writeResponses } from "./import-records.ts";
import { TableFile } from "./table-file.tsx";

export function ResponseImport() {
  const session = useSession();
  const { study } = session.snapshot.value.reading;
  const { instruments } = study.definition;
  const id = useSignal(instruments[0]?.id ?? "");
  const imported = useSignal<number | null>(null);
  const instrument = instrumentOf(study, id.value);
  if (!instrument) return null;
  const valueSet = study.library.valueSets.get(
    instruments.find((each) => each.id === id.value)?.valueSet ?? "",
  );

  const read = (table: Table, dateOrder: DateOrder | undefined) => {
    imported.value = null;
    return readResponseList(table, instrument, {
      ...session.snapshot.peek().reading,
      today: today(),
      dateOrder,
    });
  };
  // The file is read again when it is imported, because the study may have changed since the preview.
  const write = (table: Table, dateOrder: DateOrder | undefined) =>
    session.write(async (batch, { study }) =>
      writeResponses(batch, (await read(table, dateOrder)).listed, study),
    );
  const scores = ({ answers, form }: ListedResponse) =>
    form.part
      ? ""
      : figuresOf(
          { answers, scoring: scoringOf(instrument, answers, valueSet) },
          staffWording(study, id.value, language()),
        )
          .filter(({ headline }) => headline)
          .map(({ text }) => text)
          .join(" · ");

  return (
    <section class="card">
      <h2>{t("office.responseImport.heading")}</h2>
      <div class="fields pairs">
        <SelectField
          label={t("office.instruments.instrument")}
          chosen={id}
          options={instruments.map((each) => [each.id, nameOfInstrument(study, each.id)])}
        />
      </div>
      <TableFile
        key={id.value}
        label={t("office.responseImport.file")}
        hint={t("office.responseImport.hint", {
          example: instrument.items
            .slice(0, 3)
            .map((item) => item.id)
            .join(", "),
        })}
        columns={responseColumns(instrument)}
        hasDates
        read={read}
      >
        {({ table, dateOrder, read: { listed, unused, empty, dated } }, done) => {
          const fresh = listed.filter(({ known }) => !known).length;
          return (
            <>
              <p role="status">
                {t("office.responseImport.preview", { fresh, known: listed.length - fresh, empty })}
              </p>
              {!dated && <Notice tone="warning">{t("office.responseImport.undated")}</Notice>}
              {unused.length > 0 && (
                <Notice tone="note">{t("office.table.unused", { columns: unused.join(", ") })}</Notice>
              )}
              <DataTable
                label={t("office.responseImport.heading")}
                rows={listed}
                atFirst={20}
                columns={[
                  {
                    head: t("shared.participant.number"),
                    cell: ({ participant }) => participant.current.number,
                  },
                  { head: t("shared.response.form"), cell: ({ form }) => nameOfSlot(study, form) },
                  { head: t("shared.date"), cell: ({ form }) => (form.date ? showDate(form.date) : "–") },
                  {
                    head: t("office.responses.answers"),
                    figure: true,
                    cell: ({ answers }) => Object.keys(answers).length,
                  },
                  { head: t("shared.score.heading"), cell: scores },
                  {
                    head: t("office.tablets.state"),
                    cell: ({ known }) => t(known ? "office.table.known" : "office.table.fresh"),
                  },
                ]}
              />
              {fresh > 0 && (
                <ImportButton
                  label={t("office.responseImport.import")}
                  onImport={async () => {
                    imported.value = await write(table, dateOrder);
                    done();
                  }}
                />
              )}
            </>
          );
        }}
      </TableFile>
      {imported.value !== null && (
        <p class="notice good" role="status">
          {t("office.responseImport.done", { number: imported.value })}
        </p>
      )}
    </section>
  );
}
