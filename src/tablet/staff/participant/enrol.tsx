import { useSignal } from "@preact/signals";
import { checkEventDate } from "../../../study/changes/input-checks.ts";
import type { NewRecord } from "../../../study/records/records.ts";
import { Failure, useAction } from "../../../ui/controls/action.tsx";
import { Tick } from "../../../ui/controls/checkboxes.tsx";
import { DateField } from "../../../ui/controls/field.tsx";
import { Notice } from "../../../ui/controls/notice.tsx";
import { useDetails } from "../../../ui/participant/details.tsx";
import { t } from "../../../ui/text/i18n.ts";
import { useChecklist } from "../../../ui/trial/checklist.tsx";
import type { ScreenProps } from "../route.ts";
import { Screen } from "../screen.tsx";

export function EnrolParticipant({ session, go }: ScreenProps) {
  const details = useDetails(session);
  const surgeries = { right: useSignal(""), left: useSignal(""), any: useSignal("") };
  const { definition } = session.study;
  const screens = definition.criteria.some(({ active }) => active);
  const checklist = useChecklist(definition);
  const declined = useSignal(false);
  const isOut = checklist.verdict === "ineligible" || declined.value;
  const action = useAction();

  const screenOut = action.submit(async () => {
    const content = {
      site: session.site,
      date: session.today,
      ...checklist.answers,
      declined: declined.value,
    };
    await session.write({ kind: "exclusion", content });
    go({ screen: "list" });
  });
  const enrol = action.submit(async () => {
    const participant = crypto.randomUUID();
    const eligibility: NewRecord[] = screens
      ? [{ kind: "eligibility", content: { participant, date: session.today, ...checklist.whole() } }]
      : [];
    const content = details.checked();
    const events = details.operated.flatMap((side): NewRecord[] => {
      const date = surgeries[side ?? "any"].value;
      if (date === "") return [];
      checkEventDate("surgery", date, content.birthYear, session.today);
      return [
        { kind: "event", content: { participant, event: "surgery", date, side, visit: null, note: "" } },
      ];
    });
    await session.write({ kind: "participant", content, id: participant }, ...eligibility, ...events);
    go({ screen: "participant", participant });
  });

  return (
    <Screen title={t("staff.details.enrol")} go={go}>
      {screens && (
        <form class="card" onSubmit={screenOut}>
          {checklist.fields}
          <Tick
            label={t("staff.trial.declines")}
            value={declined.value}
            onChange={(on) => (declined.value = on)}
          />
          {isOut && (
            <>
              <Notice tone="note">{t("staff.trial.screenOutAdvice")}</Notice>
              <Failure of={action} />
              <button type="submit" class="primary main" disabled={action.busy}>
                {t("staff.trial.screenOut")}
              </button>
            </>
          )}
        </form>
      )}
      {!isOut && (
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
            {t("shared.action.save")}
          </button>
        </form>
      )}
    </Screen>
  );
}
