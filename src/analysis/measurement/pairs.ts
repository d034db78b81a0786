import { type Computed, computed, notComputable } from "../computed.ts";

export type Pair = readonly [first: number, second: number];

/** Any two points lie on a line, so two rows would give a perfect correlation. */
export const fewestRows = 3;

export function pairOf(first: number | undefined, second: number | undefined): Pair[] {
  return first === undefined || second === undefined ? [] : [[first, second]];
}

export interface Paired {
  first: number[];
  second: number[];
  means: number[];
  /** The second minus the first. */
  differences: number[];
}

export function paired(pairs: readonly Pair[]): Computed<Paired> {
  if (pairs.length < fewestRows) return notComputable(pairs.length === 0 ? "no-pairs" : "too-few-rows");
  return computed({
    first: pairs.map(([first]) => first),
    second: pairs.map(([, second]) => second),
    means: pairs.map(([first, second]) => (first + second) / 2),
    differences: pairs.map(([first, second]) => second - first),
  });
}
