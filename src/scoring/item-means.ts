import { type Answers, codeIn } from "../questionnaire/answers.ts";
import type { Instrument } from "../questionnaire/instrument.ts";

/** The rules whose published form puts the cohort's mean in place of a missing answer. */
export function cohortRules({ scores }: Instrument) {
  return scores.flatMap((rule) =>
    (rule.type === "mean" || rule.type === "sum") && rule.cohortMeans ? [rule] : [],
  );
}

/** Each item's mean over a set of forms. "Does not apply" is no part of it. */
export class ItemMeans {
  readonly #tallies = new Map<string, { sum: number; count: number; without: number | undefined }>();

  constructor(instrument: Instrument) {
    for (const { items, doesNotApply } of cohortRules(instrument)) {
      for (const item of items) this.#tallies.set(item, { sum: 0, count: 0, without: doesNotApply?.code });
    }
  }

  add(answers: Answers): void {
    for (const [item, tally] of this.#tallies) {
      const code = codeIn(answers, item);
      if (code === undefined || code === tally.without) continue;
      tally.sum += code;
      tally.count++;
    }
  }

  /** Undefined if nobody has answered it. */
  meanOf(item: string): number | undefined {
    const tally = this.#tallies.get(item);
    return tally?.count ? tally.sum / tally.count : undefined;
  }
}
