import { Dexie } from "dexie";
import type { CheckedBundle } from "../../sealing/envelope.ts";
import { type CheckedStatement, readStatement } from "../../sealing/statements.ts";
import { Trust } from "../../sealing/trust.ts";
import { Holdings, type Place } from "../../sync/holdings.ts";
import type { DeliveryOutcome, Replica } from "../../sync/replica.ts";
import type { BundleRow } from "./database.ts";
import type { Tablet } from "./device.ts";

const byPlace = "[device+sequence+hash]";

export class TabletReplica implements Replica {
  readonly signer;
  readonly #db;
  readonly #device;
  #trust: Trust | undefined;
  #holdings = new Holdings();

  constructor({ db, device }: Tablet) {
    this.signer = device.signer;
    this.#db = db;
    this.#device = device;
  }

  async trust(): Promise<Trust> {
    const db = this.#db;
    // Statements are only ever added, so their number tells whether any are new.
    if (this.#trust?.statements.length === (await db.reliably(() => db.statements.count())))
      return this.#trust;
    const rows = await db.reliably(() => db.statements.toArray());
    const statements = rows.map(({ hash, signed }) => readStatement(hash, signed));
    this.#trust = new Trust(this.#device.study, this.#device.studyKey, statements);
    return this.#trust;
  }

  async keepStatements(statements: CheckedStatement[]): Promise<void> {
    if (statements.length === 0) return;
    const db = this.#db;
    await db.reliably(() => db.statements.bulkPut(statements.map(({ hash, signed }) => ({ hash, signed }))));
  }

  async holdings(): Promise<Holdings> {
    const db = this.#db;
    const count = await db.reliably(() => db.bundles.count());
    // Bundles are only ever added, and apart from this replica's own doing only at the end of our chain.
    const { id } = this.signer;
    const ownNew = () =>
      db.bundles
        .where(byPlace)
        .between([id, this.#holdings.headOf(id) + 1], [id, Dexie.maxKey])
        .keys();
    if (this.#holdings.size !== count) this.#holdings.add(placesOf(await db.reliably(ownNew)));
    if (this.#holdings.size !== count) {
      this.#holdings = new Holdings(placesOf(await db.reliably(() => db.bundles.orderBy(byPlace).keys())));
    }
    return this.#holdings;
  }

  async rows(hashes: string[]): Promise<BundleRow[]> {
    return (await this.#db.reliably(() => this.#db.bundles.bulkGet(hashes))).filter(
      (row) => row !== undefined,
    );
  }

  /** This tablet's last bundle. Safe to call inside a transaction. */
  head(): Promise<BundleRow | undefined> {
    const { id } = this.signer;
    return this.#db.bundles.where(byPlace).between([id, Dexie.minKey], [id, Dexie.maxKey]).last();
  }

  /** Those of this tablet's own bundles that are for that audience. */
  own(audience: string): Promise<BundleRow[]> {
    const { id } = this.signer;
    const chain = () => this.#db.bundles.where(byPlace).between([id, Dexie.minKey], [id, Dexie.maxKey]);
    return this.#db.reliably(() =>
      chain()
        .filter((row) => row.audience === audience)
        .toArray(),
    );
  }

  async keepBundles(bundles: CheckedBundle[]): Promise<void> {
    await this.#change(bundles, (held, bundle) => (held ? undefined : { ...bundle, state: "received" }));
    this.#holdings.add(bundles);
  }

  async unsent(): Promise<BundleRow[]> {
    const db = this.#db;
    return db.reliably(() => db.bundles.where("state").anyOf("waiting", "refused").sortBy("sequence"));
  }

  async settle(outcomes: DeliveryOutcome[]): Promise<void> {
    await this.#change(outcomes, (held, outcome) => {
      if (!held) return undefined;
      if ("refused" in outcome) return { ...held, state: "refused", refusal: outcome.refused };
      return { ...held, state: "sent", receipt: outcome.receipt, refusal: undefined };
    });
  }

  async requeue(hashes: string[]): Promise<void> {
    await this.#change(
      hashes.map((hash) => ({ hash })),
      (held) => {
        const arrived = held?.state === "sent" || held?.state === "received";
        return arrived && held.bundle.payload !== null ? { ...held, state: "waiting" } : undefined;
      },
    );
  }

  async #change<T extends { hash: string }>(
    changes: readonly T[],
    rowAfter: (held: BundleRow | undefined, change: T) => BundleRow | undefined,
  ): Promise<void> {
    if (changes.length === 0) return;
    const db = this.#db;
    await db.reliably(() =>
      db.transaction("rw", db.bundles, async () => {
        const held = await db.bundles.bulkGet(changes.map(({ hash }) => hash));
        await db.bundles.bulkPut(changes.flatMap((change, index) => rowAfter(held[index], change) ?? []));
      }),
    );
  }
}

function placesOf(keys: readonly unknown[]): Place[] {
  return (keys as [string, number, string][]).map(([device, sequence, hash]) => ({ device, sequence, hash }));
}
