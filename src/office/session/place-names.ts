import { shortId } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";
import type { StudySnapshot } from "./snapshot.ts";

export function nameOfDevice({ names, officeDevices }: StudySnapshot, device: string): string {
  return names.get(device) ?? (officeDevices.has(device) ? t("office.audit.office") : shortId(device));
}

export function nameOfSite({ reading }: StudySnapshot, site: string | undefined): string {
  return reading.study.definition.sites.find(({ id }) => id === site)?.name ?? "";
}
