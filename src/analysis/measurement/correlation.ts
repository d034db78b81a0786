import { type Computed, computed, notComputable } from "../computed.ts";
import { centred, sumOfProducts, varies } from "../moments.ts";
import type { Paired } from "./pairs.ts";

/** Centred and of length 1, so that the sum of products of two is Pearson's r. */
export function standardised(values: readonly number[]): number[] {
  const deviations = centred(values);
  const length = Math.sqrt(sumOfProducts(deviations, deviations));
  return deviations.map((value) => value / length);
}

export function spearman({ first, second }: Paired): Computed<number> {
  const [a, b] = [ranksOf(first), ranksOf(second)];
  if (!varies(a) || !varies(b)) return notComputable("no-variance");
  const rho = sumOfProducts(standardised(a), standardised(b));
  return computed(Math.max(-1, Math.min(1, rho)));
}

/** Equal values share the mean of their ranks. */
function ranksOf(exact: readonly number[]): number[] {
  // Equal scores that were added up in another order differ in their last binary digits.
  const values = exact.map((value) => Math.round(value * 1e9));
  const [lowest, highest] = [new Map<number, number>(), new Map<number, number>()];
  for (const [rank, value] of Float64Array.from(values).sort().entries()) {
    if (!lowest.has(value)) lowest.set(value, rank);
    highest.set(value, rank);
  }
  return values.map((value) => ((lowest.get(value) ?? 0) + (highest.get(value) ?? 0)) / 2);
}
