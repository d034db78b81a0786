import * as v from "valibot";
import { Fault } from "../fault.ts";
import { Bundle, type CheckedBundle, checkBundle } from "../sealing/envelope.ts";
import { signReceipt } from "../sealing/receipt.ts";
import type { Signed } from "../sealing/signing.ts";
import { checkStatement } from "../sealing/statements.ts";
import type { Trust } from "../sealing/trust.ts";
import type { DeliveryReply } from "../sync/messages.ts";
import type { Store } from "./store.ts";

export async function receiveBundles(store: Store, bundles: unknown[], now: Date): Promise<DeliveryReply> {
  const trust = await store.trust();
  const checked = await Promise.all(
    bundles.map((bundle) =>
      admit(bundle, store, trust).catch((error: unknown) => {
        if (error instanceof Fault) return { refused: { code: error.code, message: error.message } };
        throw error;
      }),
    ),
  );
  const admitted = checked.filter((each) => "hash" in each);
  await store.keepBundles(admitted, now);

  // Only now, with the commit on disk, is there something to promise.
  const signer = await store.signer();
  const outcomes = checked.map(async (each) =>
    "hash" in each ? { receipt: await signReceipt(trust.study, each.hash, now, signer) } : each,
  );
  return { format: 1, outcomes: await Promise.all(outcomes) };
}

async function admit(input: unknown, store: Store, trust: Trust): Promise<CheckedBundle> {
  const read = v.safeParse(Bundle, input);
  if (!read.success || read.output.payload === null) {
    throw new Fault(
      "unsigned",
      "This is not a signed bundle: it needs an envelope, a signature and a payload.",
    );
  }
  const checked = await checkBundle(read.output, trust);
  if (trust.lastSequenceOf(checked.device) !== undefined) {
    const held = await store.bundles.hashesAt(checked.device, checked.sequence);
    if (held.length > 0 && !held.includes(checked.hash)) {
      throw new Fault("revoked", "The bundle would rewrite the history of a revoked device.");
    }
  }
  return checked;
}

/** All or nothing, so that a definition never arrives without its documents and keys. */
export async function receiveStatements(store: Store, signed: readonly Signed[]): Promise<void> {
  const trust = await store.trust();
  const checked = await Promise.all(signed.map((each) => checkStatement(each, trust.studyKey)));
  const fresh = checked.filter(({ hash }) => !trust.statements.some((held) => held.hash === hash));
  const [definition] = fresh
    .flatMap(({ hash, statement }) =>
      statement?.kind === "definition" ? [{ hash, version: statement.version }] : [],
    )
    .sort((a, b) => a.version - b.version);
  if (!definition) return store.keepStatements(fresh);
  const { version, hash } = definition;
  if (version <= trust.definition.version || !(await store.amend(version, hash, fresh))) {
    throw new Fault(
      "stale-definition",
      "Someone else has changed the study meanwhile. Sync, then try again.",
    );
  }
}
