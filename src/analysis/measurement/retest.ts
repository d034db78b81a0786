import { type Computed, computed, from, notComputable } from "../computed.ts";
import { fQuantile } from "../distributions.ts";
import { meanOf, sdOf, sumOfProducts, varianceOf, varies } from "../moments.ts";
import type { Paired } from "./pairs.ts";

export interface Icc {
  value: number;
  low: Computed<number>;
  high: Computed<number>;
}

export interface BlandAltman {
  meanDifference: number;
  low: number;
  high: number;
  points: { mean: number; difference: number }[];
}

/** As the literature on measurement error rounds it. */
const z = 1.96;

/** The two-way analysis of variance, which for two visits comes down to each pair's mean and difference. */
function meanSquaresOf({ first, means, differences }: Paired) {
  if (!varies(means)) return notComputable("no-variance");
  const n = means.length;
  return computed({
    n,
    subjects: 2 * varianceOf(means),
    visits: (n * meanOf(differences) ** 2) / 2,
    error: varies(differences, first) ? varianceOf(differences) / 2 : 0,
  });
}

function withLimits(value: number, error: number, limits: () => [number, number]): Computed<Icc> {
  const limit = (end: number) => (Number.isFinite(end) ? computed(end) : notComputable("too-few-rows"));
  if (error === 0)
    return computed({ value, low: notComputable("no-variance"), high: notComputable("no-variance") });
  const [low, high] = limits();
  return computed({ value, low: limit(low), high: limit(high) });
}

/** ICC(3,1), which a shift between the visits does not lower. */
export function iccForConsistency(pairs: Paired): Computed<Icc> {
  return from(meanSquaresOf(pairs), ({ n, subjects, error }) => {
    const at = (f: number) => (subjects - f * error) / (subjects + f * error);
    return withLimits(at(1), error, () => {
      const f = fQuantile(0.975, n - 1, n - 1);
      return [at(f), at(1 / f)];
    });
  });
}

/** ICC(2,1), with limits on Satterthwaite's degrees of freedom. */
export function iccForAgreement(pairs: Paired): Computed<Icc> {
  return from(meanSquaresOf(pairs), ({ n, subjects, visits, error }) => {
    const at = (f: number) => (subjects - f * error) / (subjects + f * (error + (2 * (visits - error)) / n));
    const value = at(1);
    return withLimits(value, error, () => {
      const [ofVisits, ofError] = [2 * value * visits, (n * (1 + value) - 2 * value) * error];
      const freedom = (ofVisits + ofError) ** 2 / (ofVisits ** 2 + ofError ** 2 / (n - 1));
      // Near 0 degrees of freedom the approximation breaks down, and both limits fall below the estimate.
      const [above, below] = [fQuantile(0.975, n - 1, freedom), fQuantile(0.975, freedom, n - 1)];
      if (!(below >= 1)) return [Number.NaN, Number.NaN];
      // Under about 0.2 degrees of freedom F is so huge that the lower limit is only the formula's own bound.
      // Version 0.1.0 left that limit out except for three pairs, and the same data must give the same report.
      const isOnlyBound = n > 3 && freedom < Number.EPSILON * (n - 1) * above;
      return [isOnlyBound ? Number.NaN : at(above), at(1 / below)];
    });
  });
}

/** For agreement, so a shift between the visits counts as error. */
export function standardErrorOfMeasurement({ differences }: Paired): Computed<number> {
  return computed(Math.sqrt(sumOfProducts(differences, differences) / (2 * differences.length)));
}

export function smallestDetectableChange(pairs: Paired): Computed<number> {
  return from(standardErrorOfMeasurement(pairs), (error) => computed(z * Math.SQRT2 * error));
}

export function blandAltman({ means, differences }: Paired): Computed<BlandAltman> {
  const [meanDifference, margin] = [meanOf(differences), z * sdOf(differences)];
  return computed({
    meanDifference,
    low: meanDifference - margin,
    high: meanDifference + margin,
    points: means
      .map((mean, index) => ({ mean, difference: differences[index] ?? 0 }))
      .sort((a, b) => a.mean - b.mean || a.difference - b.difference),
  });
}
