import { useSignal } from "@preact/signals";
import { today } from "../../study/calendar.ts";
import { isAboutKnees } from "../../study/schedule/forms.ts";
import { SelectField, TextField } from "../../ui/controls/field.tsx";
import { showCount } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";
import { nameOfSides } from "../../ui/text/names.ts";
import { DataPage } from "../data-page.tsx";
import { DataTable } from "../data-table.tsx";
import { NextSteps } from "../next-steps.tsx";
import { useSession } from "../office-context.ts";
import { ParticipantLink } from "../participant-link.tsx";
import { nameOfSite } from "../session/place-names.ts";
import { findParticipants, whatComesNext } from "./participant-list.ts";

export function ParticipantsPage() {
  const session = useSession();
  const snapshot = session.snapshot.value;
  const { study, ledger } = snapshot.reading;
  const [number, site] = [useSignal(""), useSignal("")];
  const found = findParticipants(ledger.participants, number.value, site.value);
  return (
    <DataPage title={t("office.pages.participants")}>
      {ledger.participants.length === 0 ? (
        <NextSteps />
      ) : (
        <div class="card">
          <div class="fields pairs">
            <TextField label={t("shared.participant.search")} type="search" text={number} />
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
                head: t("shared.participant.number"),
                cell: (participant) => <ParticipantLink participant={participant} />,
              },
              { head: t("office.tablets.site"), cell: ({ current }) => nameOfSite(snapshot, current.site) },
              { head: t("shared.participant.birthYear"), cell: ({ current }) => current.birthYear },
              { head: t("shared.sex.label"), cell: ({ current }) => t(`shared.sex.${current.sex}`) },
              isAboutKnees(study) && {
                head: t("shared.participant.knee"),
                cell: ({ current }) => nameOfSides(current.sides),
              },
              {
                head: t("office.listing.responses"),
                figure: true,
                cell: ({ responses }) => responses.length,
              },
              {
                head: t("shared.schedule.heading"),
                cell: (participant) => whatComesNext(participant, study, today()),
              },
            ]}
          />
        </div>
      )}
    </DataPage>
  );
}
