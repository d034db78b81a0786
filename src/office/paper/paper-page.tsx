import { useSignal } from "@preact/signals";
import { Respondent } from "../../questionnaire/answers.ts";
import { ownName } from "../../questionnaire/language.ts";
import type { Side } from "../../questionnaire/side.ts";
import { today } from "../../study/calendar.ts";
import { DateField, SelectField, TextField } from "../../ui/controls/field.tsx";
import { Notice } from "../../ui/controls/notice.tsx";
import { language as screenLanguage, t } from "../../ui/text/i18n.ts";
import { nameOfForm, nameOfSides, nameOfVisit } from "../../ui/text/names.ts";
import { DataPage } from "../data-page.tsx";
import { NextSteps } from "../next-steps.tsx";
import { useSession } from "../office-context.ts";
import { AuthorField } from "../session/author-field.tsx";
import { nameOfSite } from "../session/place-names.ts";
import { choosePaperForm } from "./paper-choice.ts";
import { PaperForm } from "./paper-form.tsx";

/**
 * Asks whose paper form it is. The form that is due is already chosen, and after a save the visit's next
 * form is.
 */
export function PaperPage() {
  const session = useSession();
  const snapshot = session.snapshot.value;
  const { study, ledger } = snapshot.reading;
  const number = useSignal("");
  const date = useSignal("");
  const [knee, visitId, formKey, tag] = [
    useSignal<Side | "">(""),
    useSignal(""),
    useSignal(""),
    useSignal(""),
  ];
  const respondent = useSignal<Respondent>("patient");
  const saved = useSignal("");

  const { participant, namesake, sides, side, schedule, kinds, kind, wordings, language, slot, isTaken } =
    choosePaperForm(
      snapshot.reading,
      {
        number: number.value,
        knee: knee.value,
        visit: visitId.value,
        form: formKey.value,
        language: tag.value,
        day: /^\d/.test(date.value) ? date.value : today(),
      },
      screenLanguage(),
    );

  if (ledger.participants.length === 0)
    return (
      <DataPage title={t("office.pages.paper")}>
        <NextSteps />
      </DataPage>
    );
  return (
    <DataPage title={t("office.pages.paper")}>
      <div class="card">
        <div class="fields filters">
          <AuthorField />
          <div
            onInput={() => {
              for (const choice of [visitId, formKey, tag, saved]) choice.value = "";
              respondent.value = "patient";
            }}
          >
            <TextField label={t("shared.participant.number")} text={number} />
          </div>
          <DateField label={t("office.paper.date")} date={date} />
        </div>
        <p role="status">
          {number.value.trim() === ""
            ? ""
            : namesake
              ? t("fault.shared-number", { number: number.value })
              : !participant
                ? t("office.paper.nobody")
                : [
                    nameOfSite(snapshot, participant.current.site),
                    `${t("shared.participant.birthYear")} ${participant.current.birthYear}`,
                    nameOfSides(sides),
                  ]
                    .filter(Boolean)
                    .join(" · ")}
        </p>
        {slot && kind && !namesake && (
          <div class="fields filters">
            {sides.length > 1 && (
              <SelectField
                label={t("shared.participant.knee")}
                chosen={knee}
                shown={side ?? ""}
                options={sides.map((each) => [each, nameOfSides([each])])}
              />
            )}
            <SelectField
              label={t("shared.schedule.visit")}
              chosen={visitId}
              shown={slot.visit}
              options={schedule.map((each) => [each.visit, nameOfVisit(study, each.visit)])}
            />
            <SelectField
              label={t("shared.response.form")}
              chosen={formKey}
              shown={kind.key}
              options={kinds.map((each) => [each.key, nameOfForm(study, each)])}
            />
            <SelectField
              label={t("shared.language")}
              chosen={tag}
              shown={language}
              options={Object.keys(wordings).map((each) => [each, ownName(each)])}
            />
            {kind.filledBy === "patient" && (
              <SelectField
                label={t("shared.respondent.label")}
                chosen={respondent}
                options={Respondent.options.map((each) => [each, t(`shared.respondent.${each}`)])}
              />
            )}
          </div>
        )}
      </div>
      {saved.value && (
        <p class="notice good" role="status">
          {saved.value}
        </p>
      )}
      {isTaken && !saved.value && (
        <Notice tone="warning">{t("fault.slot-taken", { number: participant?.current.number ?? "" })}</Notice>
      )}
      {slot && kind && participant && !namesake && !isTaken && (
        // The key leaves out the visit, so that correcting the visit keeps what has been typed.
        <PaperForm
          key={`${participant.id} ${kind.key}`}
          participant={participant}
          takesFocus={saved.value !== ""}
          about={{ ...slot, date: date.value, language, respondent: respondent.value }}
          onSaving={() => {
            visitId.value = slot.visit;
            formKey.value = kind.key;
          }}
          onSaved={(text) => {
            saved.value = text;
            formKey.value = "";
          }}
        />
      )}
    </DataPage>
  );
}
