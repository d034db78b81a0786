import { t } from "../../ui/text/i18n.ts";
import { Frame } from "../frame.tsx";
import { ParticipantImport } from "./participant-import.tsx";
import { ResponseImport } from "./response-import.tsx";

export function ImportPage() {
  return (
    <Frame title={t("office.pages.import")}>
      <ParticipantImport />
      <ResponseImport />
    </Frame>
  );
}
