import { t } from "../../ui/text/i18n.ts";
import { Frame, type PageProps } from "../frame.tsx";
import { ParticipantImport } from "./participant-import.tsx";
import { ResponseImport } from "./response-import.tsx";

export function ImportPage({ desk }: PageProps) {
  return (
    <Frame desk={desk} title={t("office.pages.import")}>
      <ParticipantImport desk={desk} />
      <ResponseImport desk={desk} />
    </Frame>
  );
}
