import { Dexie } from "dexie";
import { IDBKeyRange, indexedDB } from "fake-indexeddb";
import { onTestFinished } from "vitest";
import type { Reading } from "../../src/reading/study-reader.ts";
import type { Draft } from "../../src/study/drafts/draft.ts";
import { type SyncReport, sync } from "../../src/sync/sync.ts";
import { commitRecords, finishDraft } from "../../src/tablet/storage/commit.ts";
import { TabletDatabase } from "../../src/tablet/storage/database.ts";
import type { Device, Tablet } from "../../src/tablet/storage/device.ts";
import { beginHandOver } from "../../src/tablet/storage/hand-over.ts";
import { TabletReplica } from "../../src/tablet/storage/replica.ts";
import { VaultReader } from "../../src/tablet/vault/vault-reader.ts";
import type { Line } from "./line.ts";
import { answered, blankDraft, now, participant, study } from "./records.ts";

// Dexie looks for the globals as it loads, which may be before this file does.
Object.assign(Dexie.dependencies, { indexedDB, IDBKeyRange });

/** Deleted when the test ends. */
export function emptyDatabase(): TabletDatabase {
  const db = new TabletDatabase(crypto.randomUUID());
  onTestFinished(async () => {
    await db.delete();
    await Dexie.delete(`${db.name}-index`);
  });
  return db;
}

export function copyOf(db: TabletDatabase) {
  return Promise.all(
    db.tables.map(async (table) => ({
      name: table.name,
      rows: await table.toArray(),
      keys: table.schema.primKey.keyPath ? undefined : await table.toCollection().primaryKeys(),
    })),
  );
}

export async function fillFrom(copy, db: TabletDatabase): Promise<void> {
  for (const { name, rows, keys } of copy) {
    await db.table(name).clear();
    await db.table(name).bulkPut(rows, keys);
  }
}

/** An enrolled tablet without its screens. It can be passed wherever a `Tablet` is taken. */
export class ClinicTablet implements Tablet {
  readonly db: TabletDatabase;
  readonly device: Device;
  readonly id: string;
  replica: TabletReplica;

  constructor(
    tablet: Tablet,
    readonly site: string,
    readonly identity: string,
    readonly line: Line,
  ) {
    this.db = tablet.db;
    this.device = tablet.device;
    this.id = tablet.device.signer.id;
    this.replica = new TabletReplica(tablet);
  }

  sync(): Promise<SyncReport> {
    return sync(this.replica, this.line.connection);
  }

  /** What staff see with the vault open. */
  async read(): Promise<Reading> {
    const reader = new VaultReader(this, this.replica, this.identity);
    const summary = await reader.summary([]);
    return { ...summary, ledger: await reader.ledgerOf(["someone", ...summary.roster.map(({ id }) => id)]) };
  }

  /** Writes one bundle for each study number, and gives the last participant's id. */
  async enrol(...numbers: string[]): Promise<string> {
    let id = "";
    for (const number of numbers) {
      const record = participant(number, { site: this.site }, this.id);
      await commitRecords(this, [record], this.site);
      id = record.id;
    }
    return id;
  }

  /** Enters patient mode, with these answers already saved. */
  async handOver(participant: string, answers: Record<string, number | "skip"> = {}): Promise<Draft> {
    const draft = answered(blankDraft(participant, this.site), answers);
    await beginHandOver(this, draft, study.library);
    return draft;
  }

  finish(draft: Draft) {
    return finishDraft(this, draft, study.library, now);
  }

  /** Gives a function that puts every table back as it is now. */
  async backUp(): Promise<() => Promise<void>> {
    const copy = await copyOf(this.db);
    return async () => {
      await fillFrom(copy, this.db);
      // A restored tablet starts with a new page.
      this.replica = new TabletReplica(this);
    };
  }
}
