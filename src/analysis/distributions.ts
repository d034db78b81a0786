// Student's t and F, both from the incomplete beta function. docs/statistics.md says why no library supplies them.
// Each function gives NaN for a probability outside 0 to 1, and for degrees of freedom outside `isFreedom`'s range.

/** The normal distribution's 97.5 % quantile, for 95 % limits. */
export const normalQuantile975 = 1.959963984540054;

/** The probability that Student's t is at most `t`. */
export function tCdf(t: number, freedom: number): number {
  // The square of t follows F with 1 and `freedom` degrees of freedom.
  const tail = fTails(t ** 2, 1, freedom).above / 2;
  return t > 0 ? 1 - tail : tail;
}

export function tQuantile(p: number, freedom: number): number {
  const above = 2 * Math.min(p, 1 - p);
  return Math.sign(p - 0.5) * Math.sqrt(fWithTails({ below: 1 - above, above }, 1, freedom));
}

export function fQuantile(p: number, numerator: number, denominator: number): number {
  return fWithTails({ below: p, above: 1 - p }, numerator, denominator);
}

/** The probabilities on each side of a value. Both are kept, because 1 minus the larger loses a tiny one's digits. */
interface Tails {
  below: number;
  above: number;
}

/** No study comes near these bounds, beyond which rounding would spoil the results. */
function isFreedom(freedom: number): boolean {
  return freedom >= 1e-100 && freedom <= 1e9;
}

/** Bisects the logarithm of F, which takes about 64 steps for any arguments and needs no first guess. */
function fWithTails(wanted: Tails, numerator: number, denominator: number): number {
  if (!(wanted.below >= 0 && wanted.above >= 0 && isFreedom(numerator) && isFreedom(denominator)))
    return Number.NaN;
  const isTooLow = (f: number) => {
    const { below, above } = fTails(f, numerator, denominator);
    return wanted.below < wanted.above ? below < wanted.below : above > wanted.above;
  };
  let [low, high] = [1e-300, 1e300];
  if (wanted.above === 0 || isTooLow(high)) return Number.POSITIVE_INFINITY;
  if (!isTooLow(low)) return 0;
  for (;;) {
    const middle = Math.sqrt(low) * Math.sqrt(high);
    if (middle <= low || middle >= high) return middle;
    if (isTooLow(middle)) low = middle;
    else high = middle;
  }
}

/** The tail below `f` is the regularised incomplete beta function I(x; a, b), and the tail above is I(1 − x; b, a). */
function fTails(f: number, numerator: number, denominator: number): Tails {
  if (!isFreedom(numerator) || !isFreedom(denominator)) return { below: Number.NaN, above: Number.NaN };
  const [a, b] = [numerator / 2, denominator / 2];
  const sum = a + b;
  // This is x^a (1 − x)^b / B(a, b) by Stirling's formula, arranged so that no huge logarithms cancel.
  const powers = a * logOfMean(1 / f, b, a) + b * logOfMean(f, a, b);
  const errors = stirlingError(sum) - stirlingError(a) - stirlingError(b);
  const factor = Math.sqrt((a * (b / sum)) / (2 * Math.PI)) * Math.exp(errors - powers);

  // The continued fraction converges quickly only for an x below about the mean.
  const x = 1 / (1 + b / a / f);
  if (x < (a + 1) / (sum + 2)) {
    const below = factor / (a * betaFraction(x, a, b));
    return { below, above: 1 - below };
  }
  const above = factor / (b * betaFraction(1 / (1 + (a / b) * f), b, a));
  return { below: 1 - above, above };
}

/** The logarithm of the weighted mean of `value` and 1, with all its digits both near 1 and near 0. */
function logOfMean(value: number, weight: number, weightOfOne: number): number {
  const sum = weight + weightOfOne;
  const aboveOne = (weight / sum) * (value - 1);
  return aboveOne > -0.5 ? Math.log1p(aboveOne) : Math.log((weight * value + weightOfOne) / sum);
}

/** ln Γ(z) minus Stirling's approximation to it, (z − ½) ln z − z + ½ ln 2π. */
function stirlingError(z: number): number {
  // The series is exact to the last digit only for a large z, and Γ(z + 1) = z Γ(z) leads there.
  if (z < 15) return stirlingError(z + 1) + (z + 0.5) * Math.log1p(1 / z) - 1;
  const w = 1 / z ** 2;
  return (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / z;
}

/** A million degrees of freedom need under a thousand terms. */
const mostTerms = 100_000;

/** The incomplete beta function's continued fraction, 1 + d₁/(1 + d₂/(1 + …)), by Lentz's method. */
function betaFraction(x: number, a: number, b: number): number {
  // The first convergent, 1 + d₁, is positive for every x that `fTails` passes.
  const first = 1 - ((a + b) * x) / (a + 1);
  let [value, ofNumerators, ofDenominators] = [first, first, 1];
  for (let term = 2; term <= mostTerms; term++) {
    const m = Math.floor(term / 2);
    const top = term % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m);
    const d = (top * x) / ((a + term - 1) * (a + term));
    // Each is the ratio of one convergent's part to the last one's. The next term divides by it, so it may not be 0.
    ofNumerators = 1 + d / ofNumerators || 1e-300;
    ofDenominators = 1 + d / ofDenominators || 1e-300;
    const step = ofNumerators / ofDenominators;
    value *= step;
    // With a large `a` the even terms are tiny long before the end, so only an odd one shows convergence.
    if (term % 2 === 1 && Math.abs(step - 1) <= Number.EPSILON) return value;
  }
  return Number.NaN;
}
