import type { CheckedBundle } from "../sealing/envelope.ts";
import type { Signed, Signer } from "../sealing/signing.ts";
import type { CheckedStatement } from "../sealing/statements.ts";
import type { Trust } from "../sealing/trust.ts";
import { Holdings } from "./holdings.ts";
import type { Reason } from "./messages.ts";

export type DeliveryOutcome = { hash: string } & ({ receipt: Signed } | { refused: Reason });

/** A device's copy of the study's signed objects. Nothing is ever removed from one. */
export interface Replica {
  readonly signer: Signer;
  trust(): Promise<Trust>;
  keepStatements(statements: CheckedStatement[]): Promise<void>;
  holdings(): Promise<Holdings>;
  keepBundles(bundles: CheckedBundle[]): Promise<void>;
  /** Bundles without a receipt, oldest first. */
  unsent(): Promise<CheckedBundle[]>;
  settle(outcomes: DeliveryOutcome[]): Promise<void>;
  /** Makes bundles unsent again, because the collector no longer has them. */
  requeue(hashes: string[]): Promise<void>;
}

/** The replica of the key holder, who keeps nothing on disk. */
export class MemoryReplica implements Replica {
  readonly bundles = new Map<string, CheckedBundle>();
  protected readonly held = new Holdings();
  readonly #unsent = new Set<string>();
  #trust: Trust;

  constructor(
    readonly signer: Signer,
    trust: Trust,
  ) {
    this.#trust = trust;
  }

  async trust() {
    return this.#trust;
  }

  async keepStatements(statements: CheckedStatement[]) {
    this.#trust = this.#trust.with(statements);
  }

  async holdings() {
    return this.held;
  }

  async keepBundles(bundles: CheckedBundle[]) {
    for (const bundle of bundles) this.bundles.set(bundle.hash, bundle);
    this.held.add(bundles);
  }

  async unsent() {
    return [...this.#unsent].flatMap((hash) => this.bundles.get(hash) ?? []);
  }

  async settle(outcomes: DeliveryOutcome[]) {
    for (const outcome of outcomes) if ("receipt" in outcome) this.#unsent.delete(outcome.hash);
  }

  async requeue(hashes: string[]) {
    for (const hash of hashes) if (this.bundles.get(hash)?.bundle.payload) this.#unsent.add(hash);
  }
}

/** A replica for reading a study once through. It notes what has come and keeps none of it, so it heals no collector. */
export class PassingReplica extends MemoryReplica {
  override async keepBundles(bundles: CheckedBundle[]) {
    this.held.add(bundles);
  }
}
