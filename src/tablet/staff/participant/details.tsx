import { useSignal } from "@preact/signals";
import { Side } from "../../../questionnaire/answers.ts";
import { ownName } from "../../../questionnaire/language.ts";
import {
  checkEventDate,
  checkParticipant,
  checkReason,
  nextNumber,
  plainNumber,
  type TypedParticipant,
} from "../../../study/entries.ts";
import { isAboutKnees } from "../../../study/forms.ts";
import type { ParticipantEntry } from "../../../study/ledger.ts";
import { Failure, useAction } from "../../../ui/action.tsx";
import { Checkboxes } from "../../../ui/checkboxes.tsx";
import { DateField, SelectField, TextField } from "../../../ui/field.tsx";
import { FormDialog } from "../../../ui/form-dialog.tsx";
import { t } from "../../../ui/i18n.ts";
import { Notice } from "../../../ui/notice.tsx";
import type { ScreenProps } from "../route.ts";
import { Screen } from "../screen.tsx";
import type { Session } from "../session.ts";

const sexes = ["female", "male", "other"] as const;

/** The fields that enrolling and correcting have in common. */
function useDetails(session: Session, self?: ParticipantEntry) {
  const { study, roster, site } = session.view.value;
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
    ? t("staff.details.nextNumber", { number: nextNumber(roster, prefix) })
    : t("staff.details.numberPattern", { example: `${site}103` });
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
            label={t("staff.details.surgeon")}
            chosen={surgeon}
            options={[["", "–"], ...surgeons.map(({ id, name }) => [id, name] as const)]}
          />
          <TextField
            label={t("shared.number")}
            hint={self ? undefined : hint}
            text={number}
            autocapitalize="characters"
            required
          />
          <TextField label={t("shared.birthYear")} text={birthYear} inputMode="numeric" required />
          <SelectField
            label={t("staff.details.sex")}
            chosen={sex}
            options={[["", "–"], ...sexes.map((each) => [each, t(`staff.details.${each}`)] as const)]}
          />
          <SelectField
            label={t("staff.participant.language")}
            chosen={language}
            options={[
              ["", t("staff.details.tabletsLanguage")],
              ...definition.languages.map((tag) => [tag, ownName(tag)] as const),
            ]}
          />
        </div>
        {isOdd && <Notice tone="warning">{t("staff.details.oddNumber", { prefix })}</Notice>}
        {needsSide && (
          <Checkboxes
            legend={t("shared.knee")}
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
        enrolledOn: was?.enrolledOn ?? session.today,
      };
      return checkParticipant(typed, { roster, today: session.today, needsSide }, self);
    },
  };
}

export function EnrolParticipant({ session, go }: ScreenProps) {
  const details = useDetails(session);
  const surgeries = { right: useSignal(""), left: useSignal(""), any: useSignal("") };
  const action = useAction();
  const enrol = action.submit(async () => {
    const content = details.checked();
    const enrolled = session.record("participant", content);
    const events = details.operated.flatMap((side) => {
      const date = surgeries[side ?? "any"].value;
      if (date === "") return [];
      checkEventDate("surgery", date, content.birthYear, session.today);
      return [
        session.record("event", {
          participant: enrolled.id,
          event: "surgery",
          date,
          side,
          visit: null,
          note: "",
        }),
      ];
    });
    await session.write(enrolled, ...events);
    go({ screen: "participant", participant: enrolled.id });
  });

  return (
    <Screen title={t("staff.details.enrol")} go={go}>
      <form class="card" noValidate onSubmit={enrol}>
        <p class="soft">{t("staff.details.noNames")}</p>
        {details.fields}
        <div class="fields">
          {details.operated.map((side) => (
            <DateField
              key={side}
              label={t(`staff.details.surgeryOn.${side ?? "any"}`)}
              hint={t("staff.details.ifKnown")}
              date={surgeries[side ?? "any"]}
            />
          ))}
        </div>
        <Failure of={action} />
        <button type="submit" class="primary main" disabled={action.busy}>
          {t("staff.save")}
        </button>
      </form>
    </Screen>
  );
}

export function CorrectDetails({
  session,
  participant,
  onClose,
}: {
  session: Session;
  participant: ParticipantEntry;
  onClose: () => void;
}) {
  const details = useDetails(session, participant);
  const reason = useSignal("");
  const save = async () =>
    session.write(...session.correction(participant, details.checked(), checkReason(reason.value)));
  return (
    <FormDialog title={t("staff.details.correct")} submit={t("staff.save")} onSubmit={save} onClose={onClose}>
      {details.fields}
      <TextField label={t("staff.reason")} hint={t("staff.reasonHint")} text={reason} required />
    </FormDialog>
  );
}
