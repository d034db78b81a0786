import { t } from "../../ui/i18n.ts";
import { Frame, NextSteps, type PageProps } from "../frame.tsx";

export function MeasurementPage({ desk, go }: PageProps) {
  return (
    <Frame desk={desk} title={t("office.pages.measurement")}>
      <NextSteps desk={desk} go={go} />
    </Frame>
  );
}
