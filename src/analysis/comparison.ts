import { type Computed, computed, notComputable } from "./computed.ts";
import { normalQuantile975, tCdf, tQuantile } from "./distributions.ts";
import { centred, meanOf, sumOfProducts, varianceOf, varies } from "./moments.ts";

/** The first group minus the second, with 95 % limits. `p` is two-sided. */
export interface Estimate {
  estimate: number;
  low: number;
  high: number;
  p?: number;
}

/** By Welch's t, which lets the groups' variances differ. */
export function differenceInMeans(a: readonly number[], b: readonly number[]): Computed<Estimate> {
  if (a.length < 2 || b.length < 2) return notComputable("too-few-rows");
  if (!varies(a) && !varies(b)) return notComputable("no-variance");
  const [ofA, ofB] = [varianceOf(a) / a.length, varianceOf(b) / b.length];
  const freedom = (ofA + ofB) ** 2 / (ofA ** 2 / (a.length - 1) + ofB ** 2 / (b.length - 1));
  return computed(byT(meanOf(a) - meanOf(b), Math.sqrt(ofA + ofB), freedom));
}

interface ParticipantSummary {
  before: number;
  after: number;
}

/** Analysis of covariance: the arm's coefficient in `after ~ arm + before`. */
export function adjustedDifference(
  a: readonly ParticipantSummary[],
  b: readonly ParticipantSummary[],
): Computed<Estimate> {
  const freedom = a.length + b.length - 3;
  if (a.length === 0 || b.length === 0 || freedom < 1) return notComputable("too-few-rows");
  const byArm = (time: keyof ParticipantSummary) => {
    const [first, second] = [a.map((each) => each[time]), b.map((each) => each[time])];
    return {
      all: [...first, ...second],
      within: [...centred(first), ...centred(second)],
      gap: meanOf(first) - meanOf(second),
    };
  };
  const [before, after] = [byArm("before"), byArm("after")];
  if (!varies(before.within, before.all)) return notComputable("singular-matrix");

  const spread = sumOfProducts(before.within, before.within);
  const slope = sumOfProducts(before.within, after.within) / spread;
  const residuals = after.within.map((value, index) => value - slope * (before.within[index] ?? 0));
  if (!varies(residuals, after.all)) return notComputable("no-variance");
  const meanSquare = sumOfProducts(residuals, residuals) / freedom;
  const error = Math.sqrt(meanSquare * (1 / a.length + 1 / b.length + before.gap ** 2 / spread));
  return computed(byT(after.gap - slope * before.gap, error, freedom));
}

interface Share {
  count: number;
  n: number;
}

/** Newcombe's hybrid score interval, which holds up when a share is 0 or 1. In fractions. */
export function differenceInShares(a: Share, b: Share): Computed<Estimate> {
  if (a.n === 0 || b.n === 0) return notComputable("too-few-rows");
  const [first, second] = [wilson(a), wilson(b)];
  const estimate = first.share - second.share;
  return computed({
    estimate,
    low: Math.max(-1, estimate - Math.hypot(first.below, second.above)),
    high: Math.min(1, estimate + Math.hypot(first.above, second.below)),
  });
}

/** A share, and how far Wilson's limits lie on each side of it. */
function wilson({ count, n }: Share) {
  const z = normalQuantile975;
  const share = count / n;
  const centre = (count + z ** 2 / 2) / (n + z ** 2);
  const margin = (z * Math.sqrt(count * (1 - share) + z ** 2 / 4)) / (n + z ** 2);
  return { share, below: share - centre + margin, above: centre + margin - share };
}

function byT(estimate: number, error: number, freedom: number): Estimate {
  const margin = tQuantile(0.975, freedom) * error;
  const p = 2 * tCdf(-Math.abs(estimate / error), freedom);
  return { estimate, low: estimate - margin, high: estimate + margin, p };
}
