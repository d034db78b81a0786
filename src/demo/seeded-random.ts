import { createHash } from "node:crypto";

/** Choices that follow from a seed, for made-up data. Keys and ids stay truly random, and decide nothing. */
export class SeededRandom {
  #throws = 0;

  constructor(private readonly seed: number) {}

  fraction(): number {
    return (
      createHash("sha256")
        .update(`${this.seed} ${this.#throws++}`)
        .digest()
        .readUInt32BE() /
      2 ** 32
    );
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }

  /** Both ends included. */
  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  /** By the Box-Muller transform. */
  normal(mean: number, sd: number): number {
    return (
      mean + sd * Math.sqrt(-2 * Math.log(1 - this.fraction())) * Math.cos(2 * Math.PI * this.fraction())
    );
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }
}
