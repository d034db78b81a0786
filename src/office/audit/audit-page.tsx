import { useSignal } from "@preact/signals";
import { csvChunks } from "../../exchange/export/csv-file.ts";
import { auditTable } from "../../exchange/export/study-tables/audit-table.ts";
import { plainNumber } from "../../study/changes/input-checks.ts";
import { type Action, type AuditLine, actions } from "../../study/ledger/audit-trail.ts";
import { download } from "../../ui/browser/download.ts";
import { DateField, SelectField, TextField } from "../../ui/controls/field.tsx";
import { Icon } from "../../ui/controls/icon.tsx";
import { showCount } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";
import { Frame, NextSteps } from "../frame.tsx";
import { useSession } from "../office-context.ts";
import { auditLines } from "../session/derived.ts";
import { AuditTable, detailsById } from "./audit-table.tsx";

export function AuditPage() {
  const session = useSession();
  const { reading } = session.view.value;
  const { staff, sites } = reading.study.definition;
  const action = useSignal<Action | "changes" | "">("");
  const [number, who, site, from, to] = [
    useSignal(""),
    useSignal(""),
    useSignal(""),
    useSignal(""),
    useSignal(""),
  ];
  const details = detailsById(reading);
  const wanted = plainNumber(number.value);
  const isDate = (text: string) => /^\d/.test(text);

  const tests = [
    action.value === "changes" &&
      (({ record }: AuditLine) => record.kind === "correction" || record.kind === "void"),
    action.value && action.value !== "changes" && ((line: AuditLine) => line.action === action.value),
    who.value && (({ record: { author } }: AuditLine) => author.kind === "staff" && author.id === who.value),
    site.value && (({ participant }: AuditLine) => details.get(participant)?.site === site.value),
    // A form that was moved away stays in the trail of whom it was first saved under.
    wanted &&
      (({
        participant,
        entry: {
          history: [first],
        },
      }: AuditLine) =>
        [participant, first && "participant" in first.content ? first.content.participant : ""].some((id) =>
          details.get(id)?.number.includes(wanted),
        )),
    isDate(from.value) && (({ record }: AuditLine) => record.at >= from.value),
    isDate(to.value) && (({ record }: AuditLine) => record.at.slice(0, 10) <= to.value),
  ].filter((test) => typeof test === "function");
  const all = auditLines(reading);
  const lines = tests.length === 0 ? all : all.filter((line) => tests.every((test) => test(line)));
  const any = ["", t("office.all")] as const;

  return (
    <Frame title={t("office.pages.audit")}>
      {all.length === 0 ? (
        <NextSteps />
      ) : (
        <div class="card">
          <div class="fields filters">
            <SelectField
              label={t("office.audit.what")}
              chosen={action}
              options={[
                any,
                ["changes", t("office.audit.changes")],
                ...actions.map((each) => [each, t(`office.audit.action.${each}`)] as const),
              ]}
            />
            <TextField label={t("shared.number")} type="search" text={number} />
            <SelectField
              label={t("office.audit.who")}
              chosen={who}
              options={[any, ...staff.map(({ id, name }) => [id, name] as const)]}
            />
            <SelectField
              label={t("office.tablets.site")}
              chosen={site}
              options={[any, ...sites.map(({ id, name }) => [id, name] as const)]}
            />
            <DateField label={t("office.audit.from")} date={from} />
            <DateField label={t("office.audit.to")} date={to} />
          </div>
          <div class="row spread">
            <p role="status">{t("office.audit.count", { number: showCount(lines.length) })}</p>
            <button
              type="button"
              onClick={() => download("audit.csv", csvChunks(auditTable(reading, lines)), "text/csv")}
            >
              <Icon name="download" />
              {t("office.audit.download")}
            </button>
          </div>
          <AuditTable lines={lines} />
        </div>
      )}
    </Frame>
  );
}
