import { Fault } from "../base/fault.ts";
import { limits, MiB } from "../base/limits.ts";
import type { CheckedBundle } from "../sealing/envelope.ts";
import { isReceiptFor } from "../sealing/receipt.ts";
import { newSigner, type Signer } from "../sealing/signing.ts";
import { audiences } from "../sealing/statements.ts";
import type { Trust } from "../sealing/trust.ts";
import { bundlesAfter, type Parcel } from "../sealing/unsealed-bundle.ts";
import type { Connection } from "../sync/connection.ts";
import { DeliveryReply } from "../sync/messages.ts";
import { certify } from "./certify.ts";
import type { KeyHolder } from "./study-admin.ts";

/**
 * Lets the key holder write records, as a device that it certifies for itself and that lives in memory only.
 * After any failure it becomes a new device, since it cannot know where the old one's chain ends.
 */
export class Scribe {
  #device: { signer: Signer; head?: CheckedBundle } | undefined;

  constructor(
    private readonly holder: KeyHolder,
    private readonly connection: Connection,
    private readonly role: "office" | "cli",
  ) {}

  /** In one request, which the collector stores whole. It resolves on signed receipts alone. */
  async write(parcels: readonly Parcel[]): Promise<void> {
    const device = await this.#deviceFor(parcels);
    const trust = await this.holder.replica.trust();
    const own = parcels.map(({ audience, records }) => ({
      audience,
      records: records.map((record) => ({ ...record, device: device.signer.id })),
    }));
    const bundles = await bundlesAfter(device.head, own, device.signer, trust);
    if (
      bundles.reduce((size, { bundle }) => size + (bundle.payload?.length ?? 0), 0) >
      limits.requestBytes - MiB
    ) {
      throw new Fault("bundle-too-large", "These records are more than one request may hold.");
    }

    this.#device = undefined;
    const { outcomes } = await this.connection.post(
      "bundles",
      { bundles: bundles.map(({ bundle }) => bundle) },
      DeliveryReply,
    );
    for (const [index, { hash }] of bundles.entries()) {
      const outcome = outcomes[index];
      if (outcome && "refused" in outcome) throw new Fault(outcome.refused.code, outcome.refused.message);
      if (!outcome || !(await isReceiptFor(hash, outcome.receipt, trust))) {
        throw new Fault("forged-reply", "The reply had no receipt signed by this study's collector.");
      }
    }
    this.#device = { ...device, head: bundles.at(-1) ?? device.head };
  }

  async #deviceFor(parcels: readonly Parcel[]) {
    const trust: Trust = await this.holder.replica.trust();
    const allowed = [
      audiences.nobody,
      ...(trust.certificateOf(this.#device?.signer.id ?? "")?.audiences ?? []),
    ];
    if (this.#device && parcels.every(({ audience }) => allowed.includes(audience))) return this.#device;

    const { key } = this.holder;
    const signer = await newSigner();
    const keys = { device: signer.id, signingKey: signer.publicKey, recipient: key.recipient };
    const all = Object.keys(trust.definition.keys.audiences);
    await this.holder.publish(
      await certify({ ...keys, role: this.role, audiences: all, invitation: null }, key, trust),
    );
    this.#device = { signer };
    return this.#device;
  }
}
