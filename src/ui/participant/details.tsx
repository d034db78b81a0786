import { useSignal } from "@preact/signals";
import { ownName } from "../../questionnaire/language.ts";
import { Side } from "../../questionnaire/side.ts";
import { correcting } from "../../study/changes/corrections.ts";
import {
  checkParticipant,
  checkReason,
  nextNumber,
  plainNumber,
  type TypedParticipant,
} from "../../study/changes/input-checks.ts";
import type { ParticipantEntry } from "../../study/ledger/ledger.ts";
import { isAboutKnees } from "../../study/schedule/forms.ts";
import { Checkboxes } from "../controls/checkboxes.tsx";
import { SelectField, TextField } from "../controls/field.tsx";
import { FormDialog } from "../controls/form-dialog.tsx";
import { Notice } from "../controls/notice.tsx";
import { t } from "../text/i18n.ts";
import { ReasonField } from "./reason-field.tsx";
import type { RecordWriter } from "./record-writer.ts";

const sexes = ["female", "male", "other"] as const;

/** The fields that enrolling and correcting have in common. */
export function useDetails(writer: RecordWriter, self?: ParticipantEntry) {
  const { study, roster, site } = writer;
  const { definition } = study;
  const was = self?.current;
  const surgeons = definition.surgeons.filter((surgeon) => surgeon.site === site);
  const number = useSignal(was?.number ?? "");
  const birthYear = useSignal(String(was?.birthYear ?? ""));
  const sex = useSignal<TypedParticipant["sex"]>(was?.sex ?? "");
  const sides = useSignal(was?.sides ?? []);
  const surgeon = useSignal((was ? was.surgeon : surgeons.length === 1 ? surgeons[0]?.id : null) ?? "");
  const language = useSignal(was?.language ?? "");
  const needsSide = isAboutKnees(study);

  const prefix = site + surgeon.value;
  const hint = surgeon.value
    ? t("shared.participant.nextNumber", { number: nextNumber(roster, prefix) })
    : t("shared.participant.numberPattern", { example: `${site}103` });
  // Only a warning, since a hospital may number its participants in a way of its own.
  const isOdd = /^\d{4,}$/.test(plainNumber(number.value)) && !plainNumber(number.value).startsWith(prefix);

  return {
    /** What may have a date of surgery: each knee, or else the participant. */
    operated: needsSide
      ? sides.value
      : definition.visits.some(({ timing }) => timing.kind.endsWith("surgery"))
        ? [null]
        : [],
    fields: (
      <>
        <div class="fields">
          <SelectField
            label={t("shared.participant.surgeon")}
            chosen={surgeon}
            options={[["", "–"], ...surgeons.map(({ id, name }) => [id, name] as const)]}
          />
          <TextField
            label={t("shared.participant.number")}
            hint={self ? undefined : hint}
            text={number}
            autocapitalize="characters"
            required
          />
          <TextField
            label={t("shared.participant.birthYear")}
            text={birthYear}
            inputMode="numeric"
            required
          />
          <SelectField
            label={t("shared.sex.label")}
            chosen={sex}
            options={[["", "–"], ...sexes.map((each) => [each, t(`shared.sex.${each}`)] as const)]}
          />
          <SelectField
            label={t("shared.participant.language")}
            chosen={language}
            options={[
              ["", t("shared.participant.tabletsLanguage")],
              ...definition.languages.map((tag) => [tag, ownName(tag)] as const),
            ]}
          />
        </div>
        {isOdd && <Notice tone="warning">{t("shared.participant.oddNumber", { prefix })}</Notice>}
        {needsSide && (
          <Checkboxes
            legend={t("shared.participant.knee")}
            chosen={sides}
            options={Side.options.map((side) => [side, t(`common.side.${side}`)])}
          />
        )}
      </>
    ),
    checked() {
      const typed = {
        number: number.value,
        site,
        surgeon: surgeon.value || null,
        sides: sides.value,
        birthYear: birthYear.value,
        sex: sex.value,
        language: language.value || null,
        enrolledOn: was?.enrolledOn ?? writer.today,
      };
      return checkParticipant(typed, { roster, today: writer.today, needsSide }, self);
    },
  };
}

export function CorrectDetails({
  writer,
  participant,
  onClose,
}: {
  writer: RecordWriter;
  participant: ParticipantEntry;
  onClose: () => void;
}) {
  const details = useDetails(writer, participant);
  const reason = useSignal("");
  const save = async () =>
    writer.write(...correcting<"participant">(participant, details.checked(), checkReason(reason.value)));
  return (
    <FormDialog
      title={t("shared.participant.correct")}
      submit={t("shared.action.save")}
      onSubmit={save}
      onClose={onClose}
    >
      {details.fields}
      <ReasonField reason={reason} />
      {writer.authorField}
    </FormDialog>
  );
}
