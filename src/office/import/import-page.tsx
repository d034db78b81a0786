import { t } from "../../ui/text/i18n.ts";
import { Frame, type PageProps } from "../frame.tsx";
import { ParticipantImport } from "./participant-import.tsx";
import { ResponseImport } from "./response-import.tsx";

export function ImportPage({ session }: PageProps) {
  return (
    <Frame session={session} title={t("office.pages.import")}>
      <ParticipantImport session={session} />
      <ResponseImport session={session} />
    </Frame>
  );
}
