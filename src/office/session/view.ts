import { openNames } from "../../admin/device-names.ts";
import type { StudyAdmin } from "../../admin/study-admin.ts";
import {
  type Candidate,
  screenApplications,
  type TabletState,
  tabletStates,
} from "../../admin/tablet-states.ts";
import { Fault } from "../../base/fault.ts";
import { listInUse } from "../../reading/allocation-lists.ts";
import type { Reading } from "../../reading/study-reader.ts";
import type { StatementOf } from "../../sealing/statements.ts";
import { strataOf } from "../../study/trial/allocation.ts";
import type { Reason } from "../../sync/messages.ts";
import { withProgress } from "../../ui/controls/progress.tsx";
import { shortId } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";
import { breaksSinceLastTime, highestVersionSeen } from "./rollback-check.ts";

/** All that the office's pages show, as of one sync. */
export interface OfficeView {
  reading: Reading;
  names: ReadonlyMap<string, string>;
  arrivedSince: (time: Date) => Set<string>;
  /** The devices that an office or the command line has written as. */
  officeDevices: ReadonlySet<string>;
  tablets: TabletState[];
  /** The one in use in each stratum, by its id. */
  lists: ReadonlyMap<string, StatementOf<"list"> | undefined>;
  candidates: Candidate[];
  forgedApplications: number;
  badStatements: number;
  /** Set while the collector serves an older definition than this office has seen. */
  outdated: Fault | null;
  /** What `reading` was made from. */
  source: Reading;
}

export function nameOfDevice({ names, officeDevices }: OfficeView, device: string): string {
  return names.get(device) ?? (officeDevices.has(device) ? t("office.audit.office") : shortId(device));
}

export function nameOfSite({ reading }: OfficeView, site: string | undefined): string {
  return reading.study.definition.sites.find(({ id }) => id === site)?.name ?? "";
}

/** The usual texts for these are written for a tablet's staff. */
const officeCodes: Record<string, string> = {
  "forged-reply": "false-collector",
  "unknown-device": "unapproved-device",
  revoked: "after-revocation",
};

export function forOffice<R extends Reason>(reason: R): R {
  return { ...reason, code: officeCodes[reason.code] ?? reason.code };
}

export async function viewAfterSync(admin: StudyAdmin, last?: OfficeView): Promise<OfficeView> {
  const report = await withProgress((tell) => admin.syncAndOpen(tell)).catch((error: unknown) => {
    throw error instanceof Fault
      ? new Fault(officeCodes[error.code] ?? error.code, error.message, error.details)
      : error;
  });
  const trust = await admin.replica.trust();
  const { version } = trust.definition;
  const seen = highestVersionSeen(localStorage, trust.study, version);
  const outdated =
    seen > version
      ? new Fault("older-definition", "The collector has an older definition.", { version, seen })
      : null;

  // The Tablets page syncs every few seconds, and mostly nothing has come.
  const source = await admin.read(report);
  const { reading, names } = last?.source === source ? last : await readAfresh(admin, source);
  if (last?.source !== source && !outdated) await admin.grantWhatIsMissing();

  const { applications, sightings } = report.answer;
  const { candidates, forged } = await screenApplications(applications, admin.key, trust, new Date());
  return {
    reading,
    names,
    arrivedSince: (time) => admin.arrivedSince(time),
    officeDevices: new Set(
      trust.all("certificate").flatMap(({ role, device }) => (role === "tablet" ? [] : device)),
    ),
    tablets: tabletStates(trust, await admin.replica.holdings(), reading, sightings),
    lists: new Map(strataOf(reading.study.definition).map(({ id }) => [id, listInUse(id, trust)])),
    candidates,
    forgedApplications: forged,
    badStatements: report.badStatements,
    outdated,
    source,
  };
}

async function readAfresh(
  admin: StudyAdmin,
  source: Reading,
): Promise<Pick<OfficeView, "reading" | "names">> {
  const { study, ledger, badBundles, breaks } = source;
  const shortened = breaksSinceLastTime(localStorage, study.id, await admin.replica.holdings(), badBundles);
  return {
    reading: { study, ledger, badBundles: badBundles.map(forOffice), breaks: [...breaks, ...shortened] },
    names: await openNames(admin.key, await admin.replica.trust()),
  };
}
