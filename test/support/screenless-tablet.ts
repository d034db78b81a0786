import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Dexie } from "dexie";
import { IDBKeyRange, indexedDB } from "fake-indexeddb";
import { type Reading, StudyReader } from "../../src/reading/study-reader.ts";
import { newDraft, stepsOf, withAnswer } from "../../src/study/drafts/draft.ts";
import { responsesOf } from "../../src/study/drafts/responses.ts";
import { newRecord } from "../../src/study/records/records.ts";
import { Connection } from "../../src/sync/connection.ts";
import { writeRequestFile } from "../../src/sync/file.ts";
import { askFor, type SyncReport, sync } from "../../src/sync/sync.ts";
import { commitRecords } from "../../src/tablet/storage/commit.ts";
import { TabletDatabase } from "../../src/tablet/storage/database.ts";
import type { Device, Tablet } from "../../src/tablet/storage/device.ts";
import { beginPairing, completePairing, siteOf } from "../../src/tablet/storage/pairing.ts";
import { TabletReplica } from "../../src/tablet/storage/replica.ts";
import { VaultReader } from "../../src/tablet/vault/vault-reader.ts";

// Dexie looks for the globals as it loads, which may be before this file does.
Object.assign(Dexie.dependencies, { indexedDB, IDBKeyRange });

/**
 * The tablet's own storage and sync code, in this process and without screens. It can be passed wherever a
 * `Tablet` is taken. It imports no test runner, so that both the unit tests and the browser tests can use it.
 */
export class ScreenlessTablet implements Tablet {
  readonly db: TabletDatabase;
  readonly device: Device;
  readonly id: string;
  replica: TabletReplica;

  constructor(
    tablet: Tablet,
    readonly identity: string,
    readonly connection: Connection,
  ) {
    this.db = tablet.db;
    this.device = tablet.device;
    this.id = tablet.device.signer.id;
    this.replica = new TabletReplica(tablet);
  }

  /** Types the code, which leaves the tablet waiting for approval at that `CollectorProcess`. */
  static async apply(collector, code: string): Promise<ScreenlessTablet> {
    const connection = new Connection(collector.url);
    const begun = await beginPairing(new TabletDatabase(crypto.randomUUID()), code, false, connection);
    await completePairing(begun, connection);
    return new ScreenlessTablet(begun, begun.identity, connection);
  }

  /** Gives a tablet that this `OfficeDriver` has invited and approved. */
  static async paired(office, siteName: string, name: string): Promise<ScreenlessTablet> {
    const tablet = await ScreenlessTablet.apply(office.collector, await office.newCode(siteName, name));
    await office.approve(name);
    await tablet.finishPairing();
    return tablet;
  }

  /** Fetches the office's approval, and syncs for the first time. */
  async finishPairing(): Promise<void> {
    if (!(await completePairing(this, this.connection))) throw new Error("The tablet was not approved.");
  }

  sync(): Promise<SyncReport> {
    return sync(this.replica, this.connection);
  }

  /** Gets as far as saying what it holds, as on a network that lets only small requests through. */
  async syncWithoutSending(): Promise<void> {
    const body = JSON.stringify((await askFor(this.replica, [])).request);
    await fetch(`${this.connection.address}/api/sync`, { method: "POST", body });
  }

  /** Gives the file's path. The reply to it has to carry `nonce`. */
  async saveSyncFile(folder: string): Promise<string> {
    const { text, nonce } = await writeRequestFile(this.replica);
    const path = join(folder, `${nonce}.json`);
    writeFileSync(path, text);
    this.nonce = nonce;
    return path;
  }

  async study() {
    return (await new StudyReader(this.id, this.identity).open(await this.replica.trust())).study;
  }

  /** What staff see with the vault open. */
  async read(): Promise<Reading> {
    const reader = new VaultReader(this, this.replica, this.identity);
    const summary = await reader.summary([]);
    return { ...summary, ledger: await reader.ledgerOf(["someone", ...summary.roster.map(({ id }) => id)]) };
  }

  /** Writes one unsent bundle, with a new participant and their EQ-5D-3L in a state such as "11221". */
  async see(number: string, state: string): Promise<void> {
    const study = await this.study();
    const site = siteOf(this.id, await this.replica.trust());
    const staff = study.definition.staff[0].id;
    const now = new Date();
    const person = { surgeon: null, sides: ["right"], birthYear: 1950, sex: "female", language: null };
    const participant = newRecord(
      "participant",
      { ...person, number, site, enrolledOn: "2026-01-05" },
      { author: { kind: "staff", id: staff }, device: this.id, now },
    );
    const forms = [{ visit: "before", side: "right", instrument: "eq5d-3l" }];
    let draft = newDraft(
      { participant: participant.id, site, staff, respondent: "patient", language: "en", forms },
      study,
    );
    for (const [index, step] of stepsOf(draft, study.library).entries()) {
      draft = withAnswer(draft, step, Number(state[index] ?? 50), now.toISOString());
    }
    await commitRecords(this, [participant, ...responsesOf(draft, study.library, this.id, now)], site);
  }
}
