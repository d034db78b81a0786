import type { ParticipantEntry } from "../study/ledger/ledger.ts";
import { t } from "../ui/text/i18n.ts";
import { useGo } from "./office-context.ts";

export function ParticipantLink({ participant }: { participant: ParticipantEntry | undefined }) {
  const go = useGo();
  if (!participant) return <span class="soft">{t("office.responses.unknownParticipant")}</span>;
  return (
    <button
      type="button"
      class="link"
      onClick={() => go({ page: "participant", participant: participant.id })}
    >
      {participant.current.number}
    </button>
  );
}
