import { useSignal } from "@preact/signals";
import type { Amendment } from "../../../study/amending.ts";
import { checkEventDate } from "../../../study/entries.ts";
import { Failure, useAction } from "../../../ui/action.tsx";
import { DateField } from "../../../ui/field.tsx";
import { t } from "../../../ui/i18n.ts";
import { useDetails } from "../../../ui/participant/details.tsx";
import type { ScreenProps } from "../route.ts";
import { Screen } from "../screen.tsx";

export function EnrolParticipant({ session, go }: ScreenProps) {
  const details = useDetails(session);
  const surgeries = { right: useSignal(""), left: useSignal(""), any: useSignal("") };
  const action = useAction();
  const enrol = action.submit(async () => {
    const content = details.checked();
    const participant = crypto.randomUUID();
    const events = details.operated.flatMap((side): Amendment[] => {
      const date = surgeries[side ?? "any"].value;
      if (date === "") return [];
      checkEventDate("surgery", date, content.birthYear, session.today);
      return [
        { kind: "event", content: { participant, event: "surgery", date, side, visit: null, note: "" } },
      ];
    });
    await session.write({ kind: "participant", content, id: participant }, ...events);
    go({ screen: "participant", participant });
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
