import { limits } from "../base/limits.ts";
import { type Run, without } from "../sealing/chain.ts";
import type { SyncQuery } from "../sync/messages.ts";
import type { Chain } from "./store/chains.ts";
import type { Store } from "./store/store.ts";

export interface NextBundles {
  hashes: string[];
  /** About how much of a reply they will take. */
  bytes: number;
  more: boolean;
}

// The signature, the place and the JSON around them.
const wrappingBytes = 256;

/** Chooses the next bundles that a device lacks. The key holder has no `audiences`, and gets everything. */
export async function nextBundles(
  ask: SyncQuery,
  chains: readonly Chain[],
  audiences: readonly string[] | undefined,
  store: Store,
): Promise<NextBundles> {
  const writers = audiences && new Set([ask.device, ...(await store.chains.devicesWritingTo(audiences))]);
  const followed = chains.filter(({ device }) => writers?.has(device) ?? true);
  const of = (device: string) => (run: Run) => ({ device, run });
  // Forks come last, since a bad bundle in one is sent every time and must not crowd out the rest.
  const wanted = [
    ...followed.flatMap(({ device, runs }) => without(runs, ask.chains[device] ?? []).map(of(device))),
    ...followed.flatMap(({ device, forks }) => forks.map(of(device))),
  ];

  const room = ask.whole ? limits.filePage : limits.page;
  const passed = new Set(ask.bundles);
  const page: NextBundles = { hashes: [], bytes: 0, more: false };
  for (const { device, run } of wanted) {
    const enough = room.bundles + 1 + ask.bundles.length;
    for (const { hash, audience, ...size } of await store.bundles.listAt(device, run, enough)) {
      if (passed.has(hash)) continue;
      const contents = (audiences?.includes(audience) ?? true) ? Math.ceil((size.payloadBytes * 4) / 3) : 0;
      const bytes = page.bytes + contents + size.envelopeBytes + wrappingBytes;
      // A bundle that is larger than a page gets one to itself.
      const full = page.hashes.length === room.bundles || (bytes > room.bytes && page.hashes.length > 0);
      if (full) return { ...page, more: true };
      passed.add(hash);
      page.hashes.push(hash);
      page.bytes = bytes;
    }
  }
  return page;
}
