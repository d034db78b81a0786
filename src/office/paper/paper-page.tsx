import { useSignal } from "@preact/signals";
import { Respondent } from "../../questionnaire/answers.ts";
import { matchLanguage, ownName } from "../../questionnaire/language.ts";
import type { Side } from "../../questionnaire/side.ts";
import { today } from "../../study/calendar.ts";
import { participantsNumbered } from "../../study/changes/input-checks.ts";
import { hasFilled } from "../../study/ledger/ledger.ts";
import { summarise } from "../../study/ledger/roster.ts";
import { allFormKinds, formKindsOf } from "../../study/schedule/forms.ts";
import { scheduleOf } from "../../study/schedule/schedule.ts";
import { isOpen } from "../../study/schedule/worklist.ts";
import { DateField, SelectField, TextField } from "../../ui/controls/field.tsx";
import { Notice } from "../../ui/controls/notice.tsx";
import { language as screenLanguage, t } from "../../ui/text/i18n.ts";
import { nameOfForm, nameOfSides, nameOfVisit } from "../../ui/text/names.ts";
import { Frame, NextSteps } from "../frame.tsx";
import { useSession } from "../office-context.ts";
import { AuthorField } from "../session/author.tsx";
import { nameOfSite } from "../session/view.ts";
import { PaperForm } from "./paper-form.tsx";

/** Whose form it is. What is due is already chosen, and after a save the visit's next form. */
export function PaperPage() {
  const session = useSession();
  const view = session.view.value;
  const { study, ledger } = view.reading;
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

  const [participant, namesake] = participantsNumbered(ledger.participants, number.value);
  const sides = participant?.current.sides ?? [];
  const side = sides.find((each) => each === knee.value) ?? sides[0] ?? null;
  const day = /^\d/.test(date.value) ? date.value : today();
  const schedule = participant
    ? scheduleOf(summarise(participant), study, day).filter((each) => each.side === side)
    : [];
  const visit =
    schedule.find((each) => each.visit === visitId.value) ??
    schedule.find(isOpen) ??
    schedule.find(({ remaining }) => remaining.length > 0) ??
    schedule[0];
  const planned = formKindsOf(
    study.definition.visits.find(({ id }) => id === visit?.visit)?.instruments ?? [],
    study,
  );
  const kinds = allFormKinds(study);
  const kind = kinds.find(({ key }) => key === formKey.value) ?? visit?.remaining[0] ?? planned[0];
  const wordings = study.definition.instruments.find(({ id }) => id === kind?.instrument)?.wordings ?? {};
  const language =
    matchLanguage([tag.value, participant?.current.language ?? screenLanguage()], Object.keys(wordings)) ??
    Object.keys(wordings)[0] ??
    "";
  const slot = visit && kind && { visit: visit.visit, side, instrument: kind.instrument, part: kind.part };
  const isTaken = slot && participant && hasFilled(participant, slot);

  if (ledger.participants.length === 0)
    return (
      <Frame title={t("office.pages.paper")}>
        <NextSteps />
      </Frame>
    );
  return (
    <Frame title={t("office.pages.paper")}>
      <div class="card">
        <div class="fields filters">
          <AuthorField />
          <div
            onInput={() => {
              for (const choice of [visitId, formKey, tag, saved]) choice.value = "";
              respondent.value = "patient";
            }}
          >
            <TextField label={t("shared.number")} text={number} />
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
                    nameOfSite(view, participant.current.site),
                    `${t("shared.birthYear")} ${participant.current.birthYear}`,
                    nameOfSides(sides),
                  ]
                    .filter(Boolean)
                    .join(" · ")}
        </p>
        {slot && !namesake && (
          <div class="fields filters">
            {sides.length > 1 && (
              <SelectField
                label={t("shared.knee")}
                chosen={knee}
                shown={side ?? ""}
                options={sides.map((each) => [each, nameOfSides([each])])}
              />
            )}
            <SelectField
              label={t("shared.visit")}
              chosen={visitId}
              shown={slot.visit}
              options={schedule.map((each) => [each.visit, nameOfVisit(study, each.visit)])}
            />
            <SelectField
              label={t("shared.formName")}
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
                label={t("staff.participant.respondent")}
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
      {slot && participant && !namesake && !isTaken && (
        // Not by the visit, so that putting that right keeps what has been typed.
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
    </Frame>
  );
}
