import { Fault } from "../base/fault.ts";
import { limits } from "../base/limits.ts";
import type { Bundle } from "../sealing/envelope.ts";
import { isReceiptFor } from "../sealing/receipt.ts";
import type { Connection } from "./connection.ts";
import { DeliveryReply } from "./messages.ts";
import { reasonFor } from "./reasons.ts";
import type { DeliveryOutcome, Replica } from "./replica.ts";

// A batch is small enough for a weak signal within the time-out, and for a proxy's usual limit of 1 MB.
const batch = { bundles: limits.bundlesPerRequest, bytes: 200_000 };

type Outcomes = DeliveryReply["outcomes"];

const noReceipt = reasonFor(
  new Fault("forged-receipt", "The reply had no receipt signed by this study's collector."),
);

/** Posts every bundle that has no receipt. */
export async function deliver(replica: Replica, connection: Connection): Promise<void> {
  const unsent = await replica.unsent();
  for await (const outcomes of outcomesOf(
    unsent.map(({ bundle }) => bundle),
    connection,
  )) {
    await takeOutcomes(replica, unsent.splice(0, outcomes.length), outcomes);
  }
}

/** One outcome for each bundle, in order, a batch at a time. */
export async function* outcomesOf(
  bundles: readonly Bundle[],
  connection: Connection,
): AsyncGenerator<Outcomes> {
  for (const each of batchesOf(bundles, batch)) yield* post(each, connection);
}

async function* post(bundles: Bundle[], connection: Connection): AsyncGenerator<Outcomes> {
  try {
    const { outcomes } = await connection.post("bundles", { bundles }, DeliveryReply);
    yield bundles.map((_, index) => outcomes[index] ?? { refused: noReceipt });
  } catch (error) {
    if (!(error instanceof Fault) || error.code !== "too-large") throw error;
    if (bundles.length === 1) return yield [{ refused: reasonFor(error) }];
    // A proxy may allow less than a batch. Only a bundle that is too large alone counts as refused.
    const half = Math.ceil(bundles.length / 2);
    yield* post(bundles.slice(0, half), connection);
    yield* post(bundles.slice(half), connection);
  }
}

export async function takeOutcomes(
  replica: Replica,
  sent: readonly { hash: string }[],
  outcomes: Outcomes,
): Promise<void> {
  const trust = await replica.trust();
  const settled: DeliveryOutcome[] = [];
  for (const [index, { hash }] of sent.entries()) {
    const outcome = outcomes[index];
    // Guest Wi-Fi answers 200 with a login page, so only a signed receipt counts.
    const genuine = outcome && ("refused" in outcome || (await isReceiptFor(hash, outcome.receipt, trust)));
    settled.push({ hash, ...(genuine ? outcome : { refused: noReceipt }) });
  }
  await replica.settle(settled);
}

/** A bundle that is larger than a batch gets one to itself. */
export function batchesOf(bundles: readonly Bundle[], most: { bundles: number; bytes: number }): Bundle[][] {
  const batches: Bundle[][] = [];
  let size = Number.POSITIVE_INFINITY;
  for (const bundle of bundles) {
    const length = (bundle.payload?.length ?? 0) + bundle.envelope.body.length;
    if (size + length > most.bytes || batches.at(-1)?.length === most.bundles) {
      batches.push([]);
      size = 0;
    }
    batches.at(-1)?.push(bundle);
    size += length;
  }
  return batches;
}
