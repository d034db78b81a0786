import { useSignal } from "@preact/signals";
import { Fault } from "../../../fault.ts";
import { Side } from "../../../questionnaire/answers.ts";
import { dateOf } from "../../../study/calendar.ts";
import { checkReason, participantsNumbered, reassigned } from "../../../study/entries.ts";
import type { ParticipantEntry, ResponseEntry } from "../../../study/ledger.ts";
import { Checkboxes } from "../../../ui/checkboxes.tsx";
import { SelectField, TextField } from "../../../ui/field.tsx";
import { FormDialog } from "../../../ui/form-dialog.tsx";
import { showDate } from "../../../ui/format.ts";
import { t } from "../../../ui/i18n.ts";
import { nameOfForm, nameOfSides, nameOfVisit } from "../../../ui/names.ts";
import type { Session } from "../session.ts";

interface Props {
  session: Session;
  participant: ParticipantEntry;
  onClose: () => void;
}

/** Voids or reassigns forms that went to the wrong patient, knee or visit. The originals are kept. */
export function WrongForm({ session, participant, onClose }: Props) {
  const { study, roster } = session.view.value;
  const responses = participant.responses.toSorted(
    (a, b) => Date.parse(b.current.endedAt) - Date.parse(a.current.endedAt),
  );
  const latest = responses[0]?.current;
  const chosen = useSignal<string[]>([]);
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
      `${showDate(dateOf(current.endedAt))} ${current.endedAt.slice(11, 16)}`,
    ]
      .filter(Boolean)
      .join(" · ");

  async function save() {
    const wrong = responses.filter(({ id }) => chosen.value.includes(id));
    if (wrong.length === 0) throw new Fault("no-form", "Choose at least one form.");
    const why = checkReason(reason.value);
    const to = { number: number.value, side: side.value || null, visit: visit.value };
    const ledger = await session.ledgerOf(
      [participant, ...participantsNumbered(roster, to.number)].map(({ id }) => id),
    );
    const records = wrong.flatMap((response) => {
      if (remedy.value === "void") return [session.record("void", { voids: response.id, reason: why })];
      return session.correction(response, reassigned(response, to, ledger), why);
    });
    await session.write(...records);
  }

  return (
    <FormDialog
      title={t("staff.wrong.open")}
      submit={t(`staff.wrong.${remedy.value}`)}
      onSubmit={save}
      onClose={onClose}
    >
      <Checkboxes
        legend={t("staff.wrong.which")}
        chosen={chosen}
        options={responses.map((each) => [each.id, label(each)])}
      />
      <SelectField
        label={t("staff.wrong.remedy")}
        chosen={remedy}
        options={[
          ["reassign", t("staff.wrong.reassignOption")],
          ["void", t("staff.wrong.voidOption")],
        ]}
      />
      {remedy.value === "reassign" && (
        <div class="fields">
          <TextField label={t("shared.number")} text={number} autocapitalize="characters" required />
          {latest?.side && (
            <SelectField
              label={t("shared.knee")}
              chosen={side}
              options={Side.options.map((each) => [each, t(`common.side.${each}`)])}
            />
          )}
          <SelectField
            label={t("shared.visit")}
            chosen={visit}
            options={[...visits].map((id) => [id, nameOfVisit(study, id)])}
          />
        </div>
      )}
      <TextField label={t("staff.reason")} hint={t("staff.reasonHint")} text={reason} required />
    </FormDialog>
  );
}
