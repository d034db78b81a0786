/**
 * Every number that typed text can mean. Either a point or a comma may be the decimal mark, whatever the
 * page's language, so "5,000" and "5.000" both have two readings: 5000 and 5.
 */
export function readingsOfNumber(typed: string): number[] {
  // NFKC would turn 10² into 102.
  if (/[²³¹⁰-₉]/.test(typed)) return [];
  // A Japanese keyboard gives full-width digits, and marks of its own for minus, comma and point.
  const text = typed
    .normalize("NFKC")
    .trim()
    .replace(/^[−‐‒–ー]/, "-")
    .replace(/[,、。]/, ".");
  if (!/^[+-]?(\d+\.?\d*|\.\d+)$/.test(text)) return [];
  // Adding zero turns -0 into 0.
  const withDecimals = Number(text) + 0;
  return /^[+-]?0*[1-9]\d{0,2}\.\d{3}$/.test(text)
    ? [Number(text.replace(".", "")), withDecimals]
    : [withDecimals];
}

/** For a field that counts things. It gives NaN, which every check refuses, unless the text has one reading. */
export function typedCount(typed: string): number {
  const [only = Number.NaN, ...others] = readingsOfNumber(typed);
  return others.length === 0 ? only : Number.NaN;
}
