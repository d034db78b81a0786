import type { Run } from "../sealing/chain.ts";
import type { Link } from "../sealing/envelope.ts";
import type { Chains } from "./messages.ts";

export type Place = Pick<Link, "device" | "sequence" | "hash">;

interface Chain {
  hashes: Map<number, string[]>;
  runs: Run[];
  /** Places that more than one bundle claims. */
  forks: number[];
}

/** Which bundles someone holds. It is kept summed up, so that a sync costs no more as a study grows. */
export class Holdings {
  readonly #chains = new Map<string, Chain>();
  #size = 0;

  constructor(places: Iterable<Place> = []) {
    this.add(places);
  }

  get size(): number {
    return this.#size;
  }

  get devices(): string[] {
    return [...this.#chains.keys()];
  }

  add(places: Iterable<Place>): void {
    for (const { device, sequence, hash } of places) {
      const chain: Chain = this.#chains.get(device) ?? { hashes: new Map(), runs: [], forks: [] };
      this.#chains.set(device, chain);
      const there = chain.hashes.get(sequence) ?? [];
      if (there.includes(hash)) continue;
      if (there.length === 0) addToRuns(chain.runs, sequence);
      if (there.length === 1) chain.forks.push(sequence);
      chain.hashes.set(sequence, there.concat(hash));
      this.#size++;
    }
  }

  places(): Place[] {
    const places: Place[] = [];
    for (const [device, { hashes }] of this.#chains) {
      hashes.forEach((there, sequence) => {
        for (const hash of there) places.push({ device, sequence, hash });
      });
    }
    return places;
  }

  /** A copy, which later additions leave alone. */
  chains(): Chains {
    return Object.fromEntries([...this.#chains].map(([device, { runs }]) => [device, structuredClone(runs)]));
  }

  /** The highest sequence number, and 0 for a device of which nothing is held. */
  headOf(device: string): number {
    return this.#chains.get(device)?.runs.at(-1)?.[1] ?? 0;
  }

  hashesAt(device: string, sequence: number): readonly string[] {
    return this.#chains.get(device)?.hashes.get(sequence) ?? [];
  }

  hashesIn(device: string, runs: readonly Run[] = this.#chains.get(device)?.runs ?? []): string[] {
    const hashes: string[] = [];
    for (const [first, last] of runs) {
      for (let sequence = first; sequence <= last; sequence++)
        hashes.push(...this.hashesAt(device, sequence));
    }
    return hashes;
  }

  countUpTo(device: string, highest: number): number {
    const { runs = [], forks = [] } = this.#chains.get(device) ?? {};
    const places = runs.map(([first, last]) => Math.max(0, Math.min(last, highest) - first + 1));
    const rivals = forks.filter((at) => at <= highest).map((at) => this.hashesAt(device, at).length - 1);
    return [...places, ...rivals].reduce((sum, count) => sum + count, 0);
  }

  /**
   * A tablet restored from its own backup reuses places, so a place alone does not say which bundle
   * someone holds. Naming each chain's end finds such a fork, and each sync follows it one step back.
   */
  doubtful(): string[] {
    return [...this.#chains].flatMap(([device, { runs, forks }]) => {
      const places = new Set([...runs.map(([, last]) => last), ...forks.flatMap((at) => [at - 1, at])]);
      return [...places].flatMap((sequence) => this.hashesAt(device, sequence));
    });
  }
}

function addToRuns(runs: Run[], sequence: number): void {
  // From the end, which is where nearly every bundle goes.
  const index = runs.findLastIndex(([first]) => first < sequence);
  const [before, after] = [runs[index], runs[index + 1]];
  const joinsBefore = before?.[1] === sequence - 1;
  const joinsAfter = after?.[0] === sequence + 1;
  const joined: Run = [joinsBefore ? before[0] : sequence, joinsAfter ? after[1] : sequence];
  runs.splice(joinsBefore ? index : index + 1, Number(joinsBefore) + Number(joinsAfter), joined);
}
