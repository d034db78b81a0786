import { openNames } from "../../admin/device-names.ts";
import { listInUse } from "../../admin/lists.ts";
import type { KeyHolder } from "../../admin/study-admin.ts";
import {
  type Candidate,
  screenApplications,
  type TabletState,
  tabletStates,
} from "../../admin/tablet-states.ts";
import { Fault } from "../../base/fault.ts";
import type { Reading } from "../../reading/study-reader.ts";
import type { StatementOf } from "../../sealing/statements.ts";
import { strataOf } from "../../study/trial/allocation.ts";
import type { Reason } from "../../sync/messages.ts";
import { withProgress } from "../../ui/controls/progress.tsx";
import { shortId } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";
import { breaksSinceLastTime, highestVersionSeen } from "./rollback-check.ts";

/** All that the office's pages show, as of one sync. */
export interface View {
  reading: Reading;
  names: ReadonlyMap<string, string>;
  arrivedSince: (time: Date) => Set<string>;
  /** The devices that an office or the command line has written as. */
  desks: ReadonlySet<string>;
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

export function nameOfDevice({ names, desks }: View, device: string): string {
  return names.get(device) ?? (desks.has(device) ? t("office.audit.office") : shortId(device));
}

export function nameOfSite({ reading }: View, site: string | undefined): string {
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

export async function viewAfterSync(holder: KeyHolder, last?: View): Promise<View> {
  const report = await withProgress((tell) => holder.syncAndOpen(tell)).catch((error: unknown) => {
    throw error instanceof Fault
      ? new Fault(officeCodes[error.code] ?? error.code, error.message, error.details)
      : error;
  });
  const trust = await holder.replica.trust();
  const { version } = trust.definition;
  const seen = highestVersionSeen(localStorage, trust.study, version);
  const outdated =
    seen > version
      ? new Fault("older-definition", "The collector has an older definition.", { version, seen })
      : null;

  // The Tablets page syncs every few seconds, and mostly nothing has come.
  const source = await holder.read(report);
  const { reading, names } = last?.source === source ? last : await readAfresh(holder, source);
  if (last?.source !== source && !outdated) await holder.grantWhatIsMissing();

  const { applications, sightings } = report.answer;
  const { candidates, forged } = await screenApplications(applications, holder.key, trust, new Date());
  return {
    reading,
    names,
    arrivedSince: (time) => holder.arrivedSince(time),
    desks: new Set(trust.all("certificate").flatMap(({ role, device }) => (role === "tablet" ? [] : device))),
    tablets: tabletStates(trust, await holder.replica.holdings(), reading, sightings),
    lists: new Map(strataOf(reading.study.definition).map(({ id }) => [id, listInUse(id, trust)])),
    candidates,
    forgedApplications: forged,
    badStatements: report.badStatements,
    outdated,
    source,
  };
}

async function readAfresh(holder: KeyHolder, source: Reading): Promise<Pick<View, "reading" | "names">> {
  const { study, ledger, badBundles, breaks } = source;
  const shortened = breaksSinceLastTime(localStorage, study.id, await holder.replica.holdings(), badBundles);
  return {
    reading: { study, ledger, badBundles: badBundles.map(forOffice), breaks: [...breaks, ...shortened] },
    names: await openNames(holder.key, await holder.replica.trust()),
  };
}
