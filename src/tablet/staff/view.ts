import { version } from "../../../package.json";
import { today } from "../../study/calendar.ts";
import { Draft } from "../../study/draft.ts";
import type { RawRecord } from "../../study/records.ts";
import type { Reading } from "../../sync/secret/reading.ts";
import { withProgress } from "../../ui/progress.tsx";
import type { Outbox } from "../outbox.ts";
import { type Concern, concernsOf, isOlderVersion } from "../readiness.ts";
import type { BundleRow } from "../storage/database.ts";
import { isOwn, type Tablet } from "../storage/device.ts";
import { siteOf } from "../storage/enrolment.ts";
import { type LastSync, loadLastSync } from "../storage/last-sync.ts";
import type { VaultReader } from "../storage/vault-reader.ts";

export interface OwnBundle extends Pick<BundleRow, "hash" | "refusal"> {
  state: Exclude<BundleRow["state"], "received">;
  records: RawRecord[];
  fromToday: boolean;
}

/** What the open vault shows. */
export interface View extends Reading {
  site: string;
  paused: Draft[];
  /** Today's, and any older one that has still not arrived. */
  own: OwnBundle[];
  lastSync: LastSync | null;
  concerns: Concern[];
  /** Why this tablet should begin nothing new. What it already holds can still be finished and sent. */
  barred: "revoked" | "outdated" | null;
}

export async function viewOf(tablet: Tablet, reader: VaultReader, outbox: Outbox): Promise<View> {
  const { db, device } = tablet;
  const last = outbox.lastTry.peek();
  const rejected = last.kind === "synced" ? last.report.badBundles : [];
  const reading = await withProgress((tell) => reader.readAll(rejected, tell));
  const trust = await outbox.replica.trust();
  const { keyring } = await reader.open(trust);
  const pausedRows = await db.reliably(() => db.paused.toArray());
  const lastSync = await loadLastSync(tablet);
  const revoked = trust.lastSequenceOf(device.signer.id) !== undefined;

  return {
    ...reading,
    site: siteOf(device.signer.id, trust),
    paused: await Promise.all(pausedRows.map(({ sealed }) => keyring.open(Draft, sealed, "A paused form"))),
    own: await ownBundles(tablet, reader, outbox),
    lastSync,
    concerns: concernsOf({
      now: new Date(),
      lastSync,
      storage: (await navigator.storage?.estimate?.().catch(() => undefined)) ?? {},
      persisted: (await navigator.storage?.persisted?.().catch(() => undefined)) ?? false,
    }),
    barred: revoked ? "revoked" : isOlderVersion(version, trust.definition.lowestApp) ? "outdated" : null,
  };
}

async function ownBundles(
  { device }: Tablet,
  reader: VaultReader,
  { replica }: Outbox,
): Promise<OwnBundle[]> {
  const date = today();
  const opened = new Map(
    [...reader.opened]
      .filter((each) => isOwn(device, each.device))
      .map(({ hash, records }) => [hash, records]),
  );
  const isTodays = (records: RawRecord[]) =>
    records.some(({ at }) => typeof at === "string" && at.startsWith(date));
  const todays = [...opened].filter(([, records]) => isTodays(records)).map(([hash]) => hash);
  const rows = [...(await replica.rows(todays)), ...(await replica.unsent())];
  return [...new Map(rows.map((row) => [row.hash, row])).values()]
    .sort((a, b) => a.sequence - b.sequence)
    .flatMap(({ hash, device: writer, state, refusal }) => {
      // One of the tablet's own that it fetched again after being restored was written before today's work.
      if (state === "received" || !isOwn(device, writer)) return [];
      const records = opened.get(hash) ?? [];
      return [{ hash, state, refusal, records, fromToday: isTodays(records) }];
    });
}
