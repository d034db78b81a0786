import type { StudyRecord } from "../study/records/records.ts";
import { type CheckedBundle, signBundle } from "./envelope.ts";
import { sealRecords } from "./seal.ts";
import type { Signer } from "./signing.ts";
import type { Trust } from "./trust.ts";

/** What goes into one bundle. */
export interface UnsealedBundle {
  audience: string;
  records: readonly StudyRecord[];
}

/** Seals and signs them as the next links of the device's chain. */
export async function sealBundles(
  head: CheckedBundle | undefined,
  unsealed: readonly UnsealedBundle[],
  device: Signer,
  trust: Trust,
): Promise<CheckedBundle[]> {
  const bundles: CheckedBundle[] = [];
  for (const { audience, records } of unsealed) {
    const payload = await sealRecords(records, audience, trust);
    bundles.push(await signBundle(payload, { study: trust.study, audience }, bundles.at(-1) ?? head, device));
  }
  return bundles;
}
