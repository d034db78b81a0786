import { nameOfStaff } from "../../study/plan/definition.ts";
import { t } from "../../ui/text/i18n.ts";
import { ConsentCopy } from "../../ui/trial/consent-copy.tsx";
import { DataPage } from "../data-page.tsx";
import { useSession } from "../office-context.ts";
import { ParticipantLink } from "../participant-link.tsx";
import { participantsById } from "../session/per-reading.ts";

/** A copy of one consent. This is the only page on which signatures can be seen. */
export function ConsentPage({ participant: id, consent }: { participant: string; consent: string }) {
  const session = useSession();
  const { reading } = session.snapshot.value;
  const participant = participantsById(reading).get(id);
  const entry = participant?.consents.find((each) => each.id === consent);
  return (
    <DataPage title={t("shared.trial.copy")}>
      <div class="row spread">
        <ParticipantLink participant={participant} />
        <button type="button" onClick={() => print()}>
          {t("shared.action.print")}
        </button>
      </div>
      {participant && entry && (
        <ConsentCopy
          study={reading.study}
          number={participant.current.number}
          consent={entry.current}
          clinician={nameOfStaff(reading.study, entry.history[0])}
          signatures={participant.signatures.find(({ current }) => current.consent === consent)?.current}
        />
      )}
    </DataPage>
  );
}
