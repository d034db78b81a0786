import { useSignal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { csvOf } from "../exchange/export/csv-file.ts";
import { type ResponseRow, responseRows } from "../exchange/export/response-rows.ts";
import { studyTables } from "../exchange/export/study-tables.ts";
import { ownName } from "../questionnaire/language.ts";
import { type Study, staffWording } from "../study/definition.ts";
import { groupBy } from "../study/ordering.ts";
import { Failure, useAction } from "../ui/action.tsx";
import { AnswerList } from "../ui/answer-list.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { download } from "../ui/download.ts";
import { figuresOf } from "../ui/figures.ts";
import { flagsOf } from "../ui/flags.ts";
import { showDate } from "../ui/format.ts";
import { Heading } from "../ui/heading.tsx";
import { language, t } from "../ui/i18n.ts";
import { Icon } from "../ui/icon.tsx";
import { nameOfInstrument, nameOfSides, nameOfSlot, nameOfVisit } from "../ui/names.ts";
import { Scrolling } from "../ui/scrolling.tsx";
import { WordingNote } from "../ui/wording-note.tsx";
import type { Desk } from "./desk.ts";
import { Problems } from "./problems.tsx";

const rowsPerPage = 100;

export function Responses({ desk }: { desk: Desk }) {
  const { study, ledger } = desk.view.value.reading;
  const action = useAction();
  const rows = useMemo(
    () => groupBy(responseRows(ledger), (row) => row.response.current.instrument),
    [ledger],
  );
  const instruments = new Set([...study.definition.instruments.map(({ id }) => id), ...rows.keys()]);
  const downloadButton = (name: string, label: string) => (
    <button
      type="button"
      onClick={() => {
        const table = studyTables(study, ledger).find((each) => each.name === name);
        if (table) download(`${name}.csv`, csvOf(table), "text/csv");
      }}
    >
      <Icon name="download" />
      {label}
    </button>
  );

  return (
    <main class="page wide">
      <div class="row spread">
        <div>
          <Heading>{t("office.responses.heading")}</Heading>
          <p class="soft">{study.definition.name}</p>
        </div>
        <button
          type="button"
          class="primary"
          disabled={action.busy}
          onClick={() => action.run(() => desk.sync())}
        >
          {t("office.sync")}
        </button>
      </div>
      <Failure of={action} />
      <Problems view={desk.view.value} />
      <WordingNote study={study} loud />
      {ledger.responses.length === 0 ? (
        <p class="card">{t("office.responses.none")}</p>
      ) : (
        [...instruments].map((id) => (
          <section key={id} class="card">
            <div class="row spread">
              <h2 id={`table-${id}`}>{nameOfInstrument(study, id)}</h2>
              {downloadButton(id, t("office.responses.download", { name: nameOfInstrument(study, id) }))}
            </div>
            <ResponseTable study={study} instrument={id} rows={rows.get(id) ?? []} />
          </section>
        ))
      )}
      <p>{downloadButton("participants", t("office.responses.downloadParticipants"))}</p>
    </main>
  );
}

function ResponseTable({
  study,
  instrument,
  rows,
}: {
  study: Study;
  instrument: string;
  rows: ResponseRow[];
}) {
  const limit = useSignal(rowsPerPage);
  const opened = useSignal("");
  const open = rows.find(({ response }) => response.id === opened.value)?.response;
  const wording = staffWording(study, instrument, language());
  const shown = rows.slice(0, limit.value).map((row) => ({
    ...row,
    figures: figuresOf(row.response, wording).filter(({ headline }) => headline),
    flags: flagsOf(row.response, study),
  }));
  // What holds for every row, such as how the scores were derived, is said once.
  const shared = (shown[0]?.flags ?? [])
    .filter(
      ({ text, urgent }) =>
        !urgent && shown.length > 1 && shown.every(({ flags }) => flags.some((flag) => flag.text === text)),
    )
    .map(({ text }) => text);
  const columns = new Map(
    shown.flatMap(({ figures }) => figures.map(({ column, label }) => [column, label] as const)),
  );
  if (rows.length === 0) return <p class="soft">{t("office.responses.noneOfThese")}</p>;

  return (
    <>
      <Scrolling labelledBy={`table-${instrument}`}>
        <table>
          <thead>
            <tr>
              <th scope="col">{t("shared.number")}</th>
              <th scope="col">{t("shared.visit")}</th>
              <th scope="col">{t("shared.date")}</th>
              {[...columns].map(([column, label]) => (
                <th key={column} scope="col" class="figure">
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map(({ response: { id, current, scoring }, participant, conflict, figures, flags }) => (
              <tr key={id}>
                <th scope="row">
                  <strong>{participant?.current.number ?? t("office.responses.unknownParticipant")}</strong>
                  {current.skipped.length > 0 && (
                    <div class="soft">{t("shared.skippedCount", { count: current.skipped.length })}</div>
                  )}
                  {scoring.kind === "unscored" && <div>{t("shared.unscored")}</div>}
                  {conflict && <div class="badge warning">{t("shared.conflict")}</div>}
                  {flags
                    .filter(({ text }) => !shared.includes(text))
                    .map(({ text }) => (
                      <div key={text} class="soft small">
                        {text}
                      </div>
                    ))}
                </th>
                <td>
                  {nameOfVisit(study, current.visit)}
                  <div class="soft">{nameOfSides([current.side])}</div>
                </td>
                <td>
                  <button
                    type="button"
                    class="link"
                    aria-label={`${t("office.responses.answers")}: ${participant?.current.number ?? ""}, ${showDate(current.endedAt)}`}
                    onClick={() => (opened.value = id)}
                  >
                    {showDate(current.endedAt)}
                  </button>
                  <div class="soft" lang={current.wording.language}>
                    {ownName(current.wording.language)}
                  </div>
                </td>
                {[...columns.keys()].map((column) => (
                  <td key={column} class="figure">
                    {figures.find((figure) => figure.column === column)?.text}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scrolling>
      {open && (
        <Dialog title={nameOfSlot(study, open.current)} onClose={() => (opened.value = "")}>
          {open.parts.map(({ id, current }) => (
            <AnswerList key={id} response={current} library={study.library} />
          ))}
          <button type="button" onClick={() => (opened.value = "")}>
            {t("office.back")}
          </button>
        </Dialog>
      )}
      {shared.map((text) => (
        <p key={text} class="soft small">
          {text}
        </p>
      ))}
      {rows.length > limit.value && (
        <button type="button" onClick={() => (limit.value += rowsPerPage)}>
          {t("shared.showMore", { shown: limit.value, total: rows.length })}
        </button>
      )}
    </>
  );
}
