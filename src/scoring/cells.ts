import type { Score } from "./score.ts";

// A sum that is exactly halfway in decimals can land just below it in binary. This much, in
// thousandths, is far more than that error and far less than the last digit of any weight.
const binaryError = 1e-8;

/** A score as files and screens show it: at most three decimals, halves away from zero; empty if missing. */
export function scoreCell(score: Score): string {
  if (score.kind === "state") return score.value;
  if (score.kind !== "scored") return "";
  const thousandths = Math.round(Math.abs(score.value) * 1000 + binaryError);
  const sign = score.value < 0 && thousandths > 0 ? "-" : "";
  const size = thousandths / 1000;
  return sign + (score.fixedDecimals ? size.toFixed(3) : String(size));
}

/**
 * Which scores make up for unanswered items, as in "koos_pain:prorated womac_pain:substituted", which are
 * absent because the answers contradict each other, and then the instrument's own flags.
 */
export function flagsCell(
  scores: Readonly<Record<string, Score>>,
  raised: readonly { id: string }[] = [],
): string {
  const flags: string[] = [];
  for (const [column, score] of Object.entries(scores)) {
    if (score.kind === "scored" && score.flag) flags.push(`${column}:${score.flag}`);
    if (score.kind === "contradictory") flags.push(`${column}:contradictory`);
  }
  return [...flags, ...raised.map(({ id }) => id)].join(" ");
}
