import { type Computed, computed, notComputable } from "./computed.ts";

export function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

export function meanOf(values: readonly number[]): number {
  return sumOf(values) / values.length;
}

export function centred(values: readonly number[]): number[] {
  const mean = meanOf(values);
  return values.map((value) => value - mean);
}

export function sumOfProducts(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, index) => sum + value * (b[index] ?? 0), 0);
}

/** The sample's, over n − 1. */
export function varianceOf(values: readonly number[]): number {
  const deviations = centred(values);
  return sumOfProducts(deviations, deviations) / (values.length - 1);
}

export function sdOf(values: readonly number[]): number {
  return Math.sqrt(varianceOf(values));
}

/**
 * Equal scores can differ in their last binary digits, and dividing by that would invent a huge figure.
 * For differences or residuals, `source` is what they were worked out from.
 */
export function varies(values: readonly number[], source: readonly number[] = values): boolean {
  const size = source.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const [first = 0] = values;
  return values.some((value) => Math.abs(value - first) > 1e-11 * size);
}

export function meanAndSd(values: readonly number[]): { mean: Computed<number>; sd: Computed<number> } {
  const tooFew = notComputable("too-few-rows");
  return {
    mean: values.length > 0 ? computed(meanOf(values)) : tooFew,
    sd: values.length > 1 ? computed(sdOf(values)) : tooFew,
  };
}

export function percentOf(count: number, n: number): Computed<number> {
  return n > 0 ? computed((100 * count) / n) : notComputable("too-few-rows");
}
