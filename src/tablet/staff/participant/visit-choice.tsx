import { useSignal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import type { HandOverChoice } from "../../../study/drafts/draft.ts";
import type { ParticipantEntry } from "../../../study/ledger/ledger.ts";
import { summarise } from "../../../study/ledger/roster.ts";
import type { Study } from "../../../study/plan/definition.ts";
import { allFormKinds } from "../../../study/schedule/forms.ts";
import { dateOfEvent, scheduleOf } from "../../../study/schedule/schedule.ts";
import { formsOf, newUnscheduledVisit, type Offer, offersOf } from "../../../study/schedule/worklist.ts";
import { Checkboxes } from "../../../ui/controls/checkboxes.tsx";
import { SelectField } from "../../../ui/controls/field.tsx";
import { t } from "../../../ui/text/i18n.ts";
import { nameOfInstrument, nameOfSides, nameOfVisit } from "../../../ui/text/names.ts";
import type { StaffSession } from "../session.ts";

const unscheduled = "unscheduled";

/** Which forms to hand over. What is due is already chosen. */
export function useVisitChoice(session: StaffSession, participant: ParticipantEntry) {
  const { study } = session.view.value;
  const allSides = participant.current.sides;
  const kinds = allFormKinds(study).filter(({ filledBy }) => filledBy === "patient");
  const allInstruments = [...new Set(kinds.map(({ instrument }) => instrument))];
  const offers = new Map(
    offersOf(scheduleOf(summarise(participant), study, session.today), study).map((offer) => [
      offer.visits.map(({ visit, side }) => `${visit} ${side}`).join(),
      offer,
    ]),
  );
  const due = [...offers].find(([, offer]) => offer.open)?.[0];
  const picked = useSignal("");
  const sides = useSignal(allSides);
  const instruments = useSignal(allInstruments);
  const newVisit = useMemo(newUnscheduledVisit, []);

  const key = offers.has(picked.value) || picked.value === unscheduled ? picked.value : (due ?? unscheduled);
  const offer = offers.get(key);
  const extra = (allSides.length > 0 ? sides.value : [null]).map((side) => ({
    visit: newVisit,
    side,
    remaining: kinds.filter(({ instrument }) => instruments.value.includes(instrument)),
  }));
  const forms = offer?.forms ?? formsOf(extra, study);

  function nameOf({ visits, open }: Offer): string {
    const names = [...new Set(visits.map(({ visit }) => nameOfVisit(study, visit)))].join(" + ");
    const name = allSides.length > 1 ? `${names} · ${nameOfSides(visits.map(({ side }) => side))}` : names;
    return open ? name : t("staff.participant.early", { visit: name });
  }

  return {
    forms,
    isDue: due !== undefined,
    ended: (["death", "withdrawal"] as const).find((event) =>
      dateOfEvent(summarise(participant), [event], null),
    ),
    fields: (
      <>
        <SelectField
          label={t("shared.schedule.visit")}
          chosen={picked}
          shown={key}
          options={[
            ...[...offers].map(([each, one]) => [each, nameOf(one)] as const),
            [unscheduled, t("shared.schedule.unscheduled")],
          ]}
        />
        {offer ? (
          <FormsSummary study={study} forms={forms} />
        ) : (
          <>
            {allSides.length > 1 && (
              <Checkboxes
                legend={t("shared.participant.knee")}
                chosen={sides}
                options={allSides.map((side) => [side, nameOfSides([side])])}
              />
            )}
            <Checkboxes
              legend={t("staff.participant.forms")}
              chosen={instruments}
              options={allInstruments.map((id) => [id, nameOfInstrument(study, id)])}
            />
          </>
        )}
      </>
    ),
  };
}

export function FormsSummary({ study, forms }: { study: Study; forms: HandOverChoice["forms"] }) {
  const names = forms.map(({ instrument, side }) => {
    const twice = forms.filter((other) => other.instrument === instrument).length > 1;
    return nameOfInstrument(study, instrument) + (twice ? ` (${nameOfSides([side])})` : "");
  });
  return (
    <p>
      <strong>{t("staff.participant.forms")}:</strong> {names.join(", ")}
    </p>
  );
}
