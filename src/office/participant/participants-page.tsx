import { useSignal } from "@preact/signals";
import { today } from "../../study/calendar.ts";
import { plainNumber } from "../../study/changes/input-checks.ts";
import type { ParticipantEntry } from "../../study/ledger/ledger.ts";
import { summarise } from "../../study/ledger/roster.ts";
import { isAboutKnees } from "../../study/schedule/forms.ts";
import { dateOfEvent, scheduleOf } from "../../study/schedule/schedule.ts";
import { isOpen } from "../../study/schedule/worklist.ts";
import { SelectField, TextField } from "../../ui/controls/field.tsx";
import { showCount } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";
import { nameOfSides, nameOfVisit } from "../../ui/text/names.ts";
import { DataTable } from "../data-table.tsx";
import { Frame, NextSteps, ParticipantLink } from "../frame.tsx";
import { useSession } from "../office-context.ts";
import { nameOfSite } from "../session/view.ts";

export function ParticipantsPage() {
  const session = useSession();
  const view = session.view.value;
  const { study, ledger } = view.reading;
  const [number, site] = [useSignal(""), useSignal("")];
  const wanted = plainNumber(number.value);
  const found = ledger.participants.filter(
    ({ current }) => current.number.includes(wanted) && [current.site, ""].includes(site.value),
  );

  function next(participant: ParticipantEntry): string {
    const course = summarise(participant);
    const ended = (["death", "withdrawal"] as const).find((event) => dateOfEvent(course, [event], null));
    if (ended) return t(`staff.event.${ended}`);
    const schedule = scheduleOf(course, study, today());
    const visit =
      schedule.find(isOpen) ??
      schedule.find(({ status }) => status === "upcoming" || status.startsWith("awaits"));
    return visit ? `${nameOfVisit(study, visit.visit)}: ${t(`staff.status.${visit.status}`)}` : "–";
  }
  return (
    <Frame title={t("office.pages.participants")}>
      {ledger.participants.length === 0 ? (
        <NextSteps />
      ) : (
        <div class="card">
          <div class="fields pairs">
            <TextField label={t("staff.list.search")} type="search" text={number} />
            <SelectField
              label={t("office.tablets.site")}
              chosen={site}
              options={[
                ["", t("office.all")],
                ...study.definition.sites.map(({ id, name }) => [id, name] as const),
              ]}
            />
          </div>
          <p role="status">
            {t("office.listing.participants")}: {showCount(found.length)}
          </p>
          <DataTable
            label={t("office.pages.participants")}
            rows={found}
            columns={[
              {
                head: t("shared.number"),
                cell: (participant) => <ParticipantLink participant={participant} />,
              },
              { head: t("office.tablets.site"), cell: ({ current }) => nameOfSite(view, current.site) },
              { head: t("shared.birthYear"), cell: ({ current }) => current.birthYear },
              { head: t("staff.details.sex"), cell: ({ current }) => t(`staff.details.${current.sex}`) },
              isAboutKnees(study) && {
                head: t("shared.knee"),
                cell: ({ current }) => nameOfSides(current.sides),
              },
              {
                head: t("office.listing.responses"),
                figure: true,
                cell: ({ responses }) => responses.length,
              },
              { head: t("staff.schedule.heading"), cell: next },
            ]}
          />
        </div>
      )}
    </Frame>
  );
}
