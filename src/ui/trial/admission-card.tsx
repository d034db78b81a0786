import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { compareText } from "../../base/ordering.ts";
import { voiding } from "../../study/changes/corrections.ts";
import type { Entry } from "../../study/ledger/entry.ts";
import type { ParticipantEntry } from "../../study/ledger/ledger.ts";
import { consentOf, eligibilityOf, paperConsent } from "../../study/trial/admission.ts";
import { isAllocated } from "../../study/trial/allocation.ts";
import { DateField, SelectField } from "../controls/field.tsx";
import { FormDialog } from "../controls/form-dialog.tsx";
import { Notice } from "../controls/notice.tsx";
import { ReasonDialog } from "../participant/reason-dialog.tsx";
import type { RecordWriter } from "../participant/record-writer.ts";
import { showDate } from "../text/format.ts";
import { t } from "../text/i18n.ts";
import { useChecklist } from "./checklist.tsx";

interface About {
  writer: RecordWriter;
  participant: ParticipantEntry;
}

interface Props extends About {
  onCopy: (consent: string) => void;
  /** Offered while consent is lacking. */
  signing?: ComponentChildren;
  allocation: ComponentChildren;
}

/** A participant's way into the trial: eligibility, consent and allocation. */
export function AdmissionCard({ writer, participant, onCopy, signing, allocation }: Props) {
  const { definition } = writer.study;
  const dialog = useSignal<"checklist" | "paper" | { id: string } | null>(null);
  const close = () => (dialog.value = null);
  const asksCriteria = definition.criteria.some(({ active }) => active);
  if (!asksCriteria && !definition.needsConsent) return null;
  const consent = consentOf(participant, definition);
  const line = (
    entry: Entry<"eligibility" | "consent">,
    what: string,
    details: unknown[],
    more?: ComponentChildren,
  ) => (
    <li key={entry.id} class="row spread">
      <span id={`entry-${entry.id}`}>
        <strong>{what}</strong> {[showDate(entry.current.date), ...details].filter(Boolean).join(" · ")}
      </span>
      {more}
      {/* What an allocation rested on stays. */}
      {!(isAllocated(participant) && entry.kind === "eligibility") && (
        <button
          type="button"
          class="quiet"
          aria-describedby={`entry-${entry.id}`}
          onClick={() => (dialog.value = entry)}
        >
          {t("shared.event.undo")}
        </button>
      )}
    </li>
  );
  const undone = typeof dialog.value === "object" && dialog.value;

  return (
    <section class="card">
      <h2>{t("shared.trial.heading")}</h2>
      <ul class="lines">
        {participant.checklists.map((entry) =>
          line(
            entry,
            t(entry.current.failed.length > 0 ? "shared.trial.ineligible" : "shared.trial.eligible"),
            entry.current.failed.map((id) => definition.criteria.find((each) => each.id === id)?.text),
          ),
        )}
        {asksCriteria && eligibilityOf(participant) === "unchecked" && (
          <li class="row spread">
            <span>{t("shared.trial.unchecked")}</span>
            <button type="button" onClick={() => (dialog.value = "checklist")}>
              {t("shared.trial.check")}
            </button>
          </li>
        )}
        {participant.consents
          .toSorted((a, b) => compareText(a.current.date, b.current.date))
          .map((entry) => {
            const { method, informationVersion: version } = entry.current;
            return line(
              entry,
              t(`shared.trial.method.${method}`),
              [version && t("shared.trial.version", { version })],
              method === "signature" && (
                <button type="button" class="quiet" onClick={() => onCopy(entry.id)}>
                  {t("shared.trial.copy")}
                </button>
              ),
            );
          })}
      </ul>
      {definition.needsConsent && consent !== "given" && (
        <>
          <Notice tone="warning">{t(`shared.trial.consent.${consent}`)}</Notice>
          {signing}
          <button type="button" onClick={() => (dialog.value = "paper")}>
            {t("shared.trial.onPaper")}
          </button>
        </>
      )}
      {definition.randomisation && allocation}
      {dialog.value === "checklist" && (
        <ChecklistDialog writer={writer} participant={participant} onClose={close} />
      )}
      {dialog.value === "paper" && <PaperDialog writer={writer} participant={participant} onClose={close} />}
      {undone && (
        <ReasonDialog
          writer={writer}
          title={t("shared.trial.undo")}
          newRecords={(reason) => [voiding(undone, reason)]}
          onClose={close}
        />
      )}
    </section>
  );
}

function ChecklistDialog({ writer, participant, onClose }: About & { onClose: () => void }) {
  const checklist = useChecklist(writer.study.definition);
  const save = async () =>
    writer.write({
      kind: "eligibility",
      content: { participant: participant.id, date: writer.today, ...checklist.whole() },
    });
  return (
    <FormDialog
      title={t("shared.trial.check")}
      submit={t("shared.action.save")}
      onSubmit={save}
      onClose={onClose}
    >
      {checklist.fields}
      {writer.authorField}
    </FormDialog>
  );
}

function PaperDialog({ writer, participant, onClose }: About & { onClose: () => void }) {
  const versions = writer.study.definition.information.map(({ version }) => String(version)).reverse();
  const [date, version] = [useSignal(writer.today), useSignal(versions[0] ?? "")];
  const save = async () =>
    writer.write({
      kind: "consent",
      content: paperConsent(participant, { date: date.value, version: version.value }, writer.today),
    });
  return (
    <FormDialog
      title={t("shared.trial.onPaper")}
      submit={t("shared.action.save")}
      onSubmit={save}
      onClose={onClose}
    >
      <p>{t("shared.trial.paperAdvice")}</p>
      <DateField label={t("shared.trial.signedOn")} date={date} />
      {versions.length > 0 && (
        <SelectField
          label={t("shared.trial.whichVersion")}
          chosen={version}
          options={versions.map((each) => [each, each])}
        />
      )}
      {writer.authorField}
    </FormDialog>
  );
}
