import { useSignal } from "@preact/signals";
import { reportTables, trialReport } from "../../analysis/trial/report.ts";
import { zipChunks } from "../../exchange/tables/zip.ts";
import { reportFor } from "../../reading/findings.ts";
import { today } from "../../study/calendar.ts";
import { nameOfStaff } from "../../study/plan/definition.ts";
import { download } from "../../ui/browser/download.ts";
import { Icon } from "../../ui/controls/icon.tsx";
import { Notice } from "../../ui/controls/notice.tsx";
import { ReasonDialog } from "../../ui/participant/reason-dialog.tsx";
import { showDate } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";
import { WordingNote } from "../../ui/wording-note.tsx";
import { Frame, NextSteps } from "../frame.tsx";
import { useSession } from "../office-context.ts";
import { perReading } from "../session/derived.ts";
import { writerAt } from "../session/record-writer.tsx";
import { FlowDiagram } from "./flow-diagram.tsx";
import { reportFiles } from "./report-files.ts";
import { TrialTable } from "./report-table.tsx";
import { methods } from "./words.ts";
import "./report.css";

const reportOf = perReading(({ study, ledger }) => ({
  day: today(),
  report: trialReport(study, ledger, today()),
}));

export function ReportPage() {
  const session = useSession();
  const { reading } = session.view.value;
  const { study, ledger } = reading;
  const unblinding = useSignal(false);
  const { day, report } = reportOf(reading);
  if (report.flow.assessed === 0) {
    return (
      <Frame title={t("office.pages.report")}>
        <NextSteps />
      </Frame>
    );
  }
  const { randomisation } = study.definition;
  const [first] = ledger.unblindings
    .flatMap(({ history }) => history[0] ?? [])
    .sort((a, b) => Date.parse(a.at) - Date.parse(b.at));
  const state = [
    t("office.report.asOf", { date: showDate(day) }),
    first && t("office.blinding.unblinded", { date: showDate(first.at), name: nameOfStaff(study, first) }),
    randomisation &&
      t("office.blinding.codeBreaks", {
        number:
          ledger.participants.filter(({ codeBreaks }) => codeBreaks.length > 0).length +
          ledger.withdrawn.filter(({ wasUnblinded }) => wasUnblinded).length,
      }),
  ]
    .filter(Boolean)
    .join(" ");
  const cautions = (["unsettled", "allocatedTwice", "placeTwice", "unclaimed"] as const)
    .filter((each) => report.cautions[each] > 0)
    .map((each) => t(`office.report.caution.${each}`, { number: report.cautions[each] }));
  const stated = [
    ...(randomisation
      ? [
          t(`office.report.allocation.${randomisation.strata}`, {
            sizes: randomisation.blockSizes.join(", "),
          }),
        ]
      : []),
    ...methods
      .filter((each) => randomisation || !["arms", "means", "shares", "limits"].includes(each))
      .filter((each) => each !== "blood" || report.tables.procedure.length > 0)
      .map((each) => t(`office.report.methods.${each}`)),
  ];
  function save() {
    const notes = [state, ...cautions, ...stated, reportFor(reading, false)];
    download(`venterom-report-${day}.zip`, zipChunks(reportFiles(study, report, notes)), "application/zip");
  }

  return (
    <Frame title={t("office.pages.report")}>
      <div class="row spread">
        <p>{state}</p>
        <div class="row">
          <button type="button" onClick={save}>
            <Icon name="download" />
            {t("office.report.download")}
          </button>
          <button type="button" onClick={() => print()}>
            {t("staff.dueList.print")}
          </button>
        </div>
      </div>
      {ledger.blinded && (
        <Notice tone="note">
          <p>{t("office.blinding.blinded")}</p>
          <button type="button" class="primary add" onClick={() => (unblinding.value = true)}>
            {t("office.blinding.unblind")}
          </button>
        </Notice>
      )}
      {cautions.length > 0 && <Notice tone="warning">{cautions.join(" ")}</Notice>}
      <section class="card">
        <h2>{t("office.flow.heading")}</h2>
        <FlowDiagram study={study} flow={report.flow} />
      </section>
      {reportTables.map((name) => (
        <TrialTable key={name} study={study} report={report} name={name} />
      ))}
      <section class="card">
        <h2>{t("office.report.methodsHeading")}</h2>
        <ul class="small">
          {stated.map((text) => (
            <li key={text}>{text}</li>
          ))}
        </ul>
      </section>
      <WordingNote study={study} loud />
      {unblinding.value && (
        <ReasonDialog
          writer={writerAt(session, "")}
          title={t("office.blinding.unblindHeading")}
          asking={t("office.blinding.why")}
          newRecords={(note) => [{ kind: "unblinding", content: { note } }]}
          onClose={() => (unblinding.value = false)}
        />
      )}
    </Frame>
  );
}
