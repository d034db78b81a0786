import * as v from "valibot";
import { type Signed, type Signer, verify, webCryptography } from "./signing.ts";
import type { Trust } from "./trust.ts";

const Receipt = v.object({
  kind: v.literal("receipt"),
  format: v.literal(1),
  study: v.string(),
  bundle: v.string(),
  /** The collector's clock. */
  at: v.string(),
});

export function signReceipt(
  study: string,
  bundle: string,
  now: Date,
  collector: Signer,
  { sign } = webCryptography,
): Promise<Signed> {
  return sign({ kind: "receipt", format: 1, study, bundle, at: now.toISOString() }, collector);
}

export async function isReceiptFor(bundleHash: string, signed: Signed, trust: Trust): Promise<boolean> {
  const receipt = await verify(Receipt, signed, trust.definition.keys.collector, "A receipt").catch(
    () => null,
  );
  return receipt?.bundle === bundleHash && receipt.study === trust.study;
}
