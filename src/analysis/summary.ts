import { tQuantile } from "./distributions.ts";
import { meanOf, sdOf } from "./moments.ts";

export interface Summary {
  n: number;
  mean: number;
  /** Undefined for a single value, like `limits`. */
  sd: number | undefined;
  /** The mean's 95 % confidence limits, by Student's t. */
  limits: [number, number] | undefined;
  least: number;
  lowerQuartile: number;
  median: number;
  upperQuartile: number;
  greatest: number;
}

export function summaryOf(values: readonly number[]): Summary | undefined {
  const n = values.length;
  if (n === 0) return undefined;
  const sorted = Float64Array.from(values).sort();
  /** Between the two nearest values, as R and Excel do by default. */
  function quantile(share: number): number {
    const place = (n - 1) * share;
    const [below = 0, above = below] = sorted.subarray(Math.floor(place));
    return below + (above - below) * (place % 1);
  }
  const mean = meanOf(values);
  const sd = n > 1 ? sdOf(values) : undefined;
  const margin = sd === undefined ? undefined : (tQuantile(0.975, n - 1) * sd) / Math.sqrt(n);
  return {
    n,
    mean,
    sd,
    limits: margin === undefined ? undefined : [mean - margin, mean + margin],
    least: quantile(0),
    lowerQuartile: quantile(0.25),
    median: quantile(0.5),
    upperQuartile: quantile(0.75),
    greatest: quantile(1),
  };
}
