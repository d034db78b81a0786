import { compareText, groupBy } from "../base/ordering.ts";
import type { Link } from "./envelope.ts";

/** Sequence numbers from the first to the second, both included. */
export type Run = [number, number];

export function runsOf(sequences: Iterable<number>): Run[] {
  const runs: Run[] = [];
  for (const sequence of [...sequences].sort((a, b) => a - b)) {
    const last = runs.at(-1);
    if (last && sequence <= last[1] + 1) last[1] = sequence;
    else runs.push([sequence, sequence]);
  }
  return runs;
}

/** The parts of `runs` that `held` does not cover. */
export function without(runs: readonly Run[], held: readonly Run[]): Run[] {
  const sorted = held.toSorted((a, b) => a[0] - b[0]);
  return runs.flatMap(([first, last]) => {
    const rest: Run[] = [];
    let next = first;
    for (const [from, to] of sorted) {
      if (from > last) break;
      if (from > next) rest.push([next, from - 1]);
      next = Math.max(next, to + 1);
    }
    return next <= last ? [...rest, [next, last] as Run] : rest;
  });
}

export interface ChainBreak {
  /** A fork is two bundles that claim one place, or one that names a predecessor we do not have. */
  kind: "gap" | "fork";
  device: string;
  run: Run;
}

/** The places in `accountedFor` do not count as gaps. */
export function breaksIn(
  links: readonly Omit<Link, "audience">[],
  accountedFor: readonly Pick<Link, "device" | "sequence">[] = [],
): ChainBreak[] {
  const chains = groupBy(links, ({ device }) => device);
  const devices = new Set([...chains.keys(), ...accountedFor.map(({ device }) => device)]);
  return [...devices].sort(compareText).flatMap((device) => {
    const chain = chains.get(device) ?? [];
    const places = groupBy(chain, ({ sequence }) => sequence);
    const others = accountedFor.filter((place) => place.device === device).map(({ sequence }) => sequence);
    const held = runsOf([...places.keys(), ...others]);
    const forked = chain.flatMap(({ sequence, previous }) => {
      if ((places.get(sequence)?.length ?? 0) > 1) return [sequence];
      const before = places.get(sequence - 1);
      return before && !before.some(({ hash }) => hash === previous) ? [sequence - 1] : [];
    });
    return [
      ...without([[1, held.at(-1)?.[1] ?? 0]], held).map((run): ChainBreak => ({ kind: "gap", device, run })),
      ...runsOf(forked).map((run): ChainBreak => ({ kind: "fork", device, run })),
    ];
  });
}
