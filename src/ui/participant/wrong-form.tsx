import { useSignal } from "@preact/signals";
import { Fault } from "../../base/fault.ts";
import { Side } from "../../questionnaire/side.ts";
import { correcting, voiding } from "../../study/changes/corrections.ts";
import { checkReason, participantsNumbered, reassigned } from "../../study/changes/input-checks.ts";
import type { ParticipantEntry } from "../../study/ledger/ledger.ts";
import type { ResponseEntry } from "../../study/ledger/response-entry.ts";
import { Checkboxes } from "../controls/checkboxes.tsx";
import { SelectField, TextField } from "../controls/field.tsx";
import { FormDialog } from "../controls/form-dialog.tsx";
import { showDay, showStamp } from "../text/format.ts";
import { t } from "../text/i18n.ts";
import { nameOfForm, nameOfSides, nameOfVisit } from "../text/names.ts";
import { ReasonField } from "./reason-field.tsx";
import type { RecordWriter } from "./record-writer.ts";

interface Props {
  writer: RecordWriter;
  participant: ParticipantEntry;
  /** The response that is ticked to begin with. */
  first?: string;
  onClose: () => void;
}

/** Voids or reassigns forms that went to the wrong patient, knee or visit. The originals are kept. */
export function WrongForm({ writer, participant, first, onClose }: Props) {
  const { study, roster } = writer;
  const responses = participant.responses.toSorted(
    (a, b) => Date.parse(b.current.endedAt) - Date.parse(a.current.endedAt),
  );
  const latest = (responses.find(({ id }) => id === first) ?? responses[0])?.current;
  const chosen = useSignal(first ? [first] : []);
  const remedy = useSignal<"reassign" | "void">("reassign");
  const number = useSignal(participant.current.number);
  const side = useSignal<Side | "">(latest?.side ?? "");
  const visit = useSignal(latest?.visit ?? "");
  const reason = useSignal("");
  const visits = new Set([
    ...study.definition.visits.map(({ id }) => id),
    ...responses.map(({ current }) => current.visit),
  ]);

  const label = ({ current }: ResponseEntry) =>
    [
      nameOfForm(study, current),
      nameOfSides([current.side]),
      nameOfVisit(study, current.visit),
      current.source === "tablet" ? showStamp(current.endedAt) : showDay(current),
    ]
      .filter(Boolean)
      .join(" · ");

  async function save() {
    const wrong = responses.filter(({ id }) => chosen.value.includes(id));
    if (wrong.length === 0) throw new Fault("no-form", "Choose at least one form.");
    const why = checkReason(reason.value);
    const to = { number: number.value, side: side.value || null, visit: visit.value };
    const ledger = await writer.ledgerOf(
      [participant, ...participantsNumbered(roster, to.number)].map(({ id }) => id),
    );
    const records = wrong.flatMap((response) => {
      if (remedy.value === "void") return [voiding(response, why)];
      return correcting<"response">(response, reassigned(response, to, ledger), why);
    });
    await writer.write(...records);
  }

  return (
    <FormDialog
      title={t("shared.wrongForm.open")}
      submit={t(`shared.wrongForm.${remedy.value}`)}
      onSubmit={save}
      onClose={onClose}
    >
      <Checkboxes
        legend={t("shared.wrongForm.which")}
        chosen={chosen}
        options={responses.map((each) => [each.id, label(each)])}
      />
      <SelectField
        label={t("shared.wrongForm.remedy")}
        chosen={remedy}
        options={[
          ["reassign", t("shared.wrongForm.reassignOption")],
          ["void", t("shared.wrongForm.voidOption")],
        ]}
      />
      {remedy.value === "reassign" && (
        <div class="fields">
          <TextField
            label={t("shared.participant.number")}
            text={number}
            autocapitalize="characters"
            required
          />
          {latest?.side && (
            <SelectField
              label={t("shared.participant.knee")}
              chosen={side}
              options={Side.options.map((each) => [each, t(`common.side.${each}`)])}
            />
          )}
          <SelectField
            label={t("shared.schedule.visit")}
            chosen={visit}
            options={[...visits].map((id) => [id, nameOfVisit(study, id)])}
          />
        </div>
      )}
      <ReasonField reason={reason} />
      {writer.authorField}
    </FormDialog>
  );
}
