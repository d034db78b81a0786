import { Heading } from "../../ui/heading.tsx";
import { t } from "../../ui/i18n.ts";
import type { Desk } from "../desk.ts";
import { ParticipantImport } from "./participant-import.tsx";

export function ImportPage({ desk }: { desk: Desk }) {
  return (
    <main class="page roomy">
      <Heading>{t("office.pages.import")}</Heading>
      <ParticipantImport desk={desk} />
    </main>
  );
}
