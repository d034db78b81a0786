import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** The middle value, and the lowest and highest. With many values, the quartiles take their place. */
export function summaryOf(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (share) => {
    const place = share * (sorted.length - 1);
    return (sorted[Math.floor(place)] + sorted[Math.ceil(place)]) / 2;
  };
  const edge = sorted.length > 20 ? 0.25 : 0;
  return { median: at(0.5), spread: [at(edge), at(1 - edge)], count: sorted.length };
}

/** Runs each side once a round, and changes who goes first. A side gives one value or several. */
export async function interleaved(rounds: number, sides: Record<string, () => Promise<number | number[]>>) {
  const names = Object.keys(sides);
  const values = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const name of round % 2 === 0 ? names : names.toReversed()) {
      values[name].push(...[await sides[name]()].flat());
    }
  }
  return values;
}

/** Hands `npm run bench` the ratio of the first side's median to the second's. */
export function reportRatio(name: string, unit: string, values: Record<string, number[]>): void {
  const sides = Object.entries(values).map(([side, each]) => ({ side, ...summaryOf(each) }));
  report(name, { value: sides[0].median / sides[1].median, unit, sides });
}

/** For a figure that is no ratio, such as memory. */
export function reportAmount(name: string, unit: string, side: string, values: number[]): void {
  const summary = summaryOf(values);
  report(name, { value: summary.median, unit, sides: [{ side, ...summary }] });
}

function report(name, figure) {
  const folder = process.env.BENCH_FIGURES;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${name}.json`), JSON.stringify(figure));
}
