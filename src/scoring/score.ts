import { Fault } from "../base/fault.ts";
import { type Answers, codeIn, isAnswerTo } from "../questionnaire/answers.ts";
import { evaluate, holds, known, type LookUp, type Value } from "../questionnaire/evaluate.ts";
import { fieldsOf } from "../questionnaire/fields.ts";
import type { Flag, Instrument } from "../questionnaire/instrument.ts";
import type { ScoreRule, ScoreTerm } from "../questionnaire/score-rule.ts";
import type { ItemMeans } from "./item-means.ts";
import { indexOf, type ValueSet } from "./value-set.ts";

export type Score =
  | {
      kind: "scored";
      value: number;
      answered: number;
      /** How unanswered items were made up for, if there were any. */
      flag?: "prorated" | "substituted";
      /** Set for an index, which is written with all three decimals: 1.000, not 1. */
      fixedDecimals?: true;
    }
  | { kind: "state"; value: string }
  | { kind: "too-few-answers"; answered: number; needed: number }
  /** For a mean of scores: only `scored` of the `needed` scores exist. */
  | { kind: "too-few-scores"; scored: number; needed: number }
  /** For a formula: an answer that it needs is missing, or the answers fit none of its cases. */
  | { kind: "undecided" | "contradictory" };

export interface ScoreOptions {
  /** One of `rulesOf(instrument)`. */
  rule?: string;
  valueSet?: ValueSet;
  /** For the rules that take a missing answer from the other forms. */
  cohort?: ItemMeans;
}

/** Every score of an instrument by column, in the definition's order, unrounded. */
export function score(
  instrument: Instrument,
  answers: Answers,
  options: ScoreOptions = {},
): Record<string, Score> {
  checkOptions(instrument, options);
  checkAnswers(instrument, answers);
  const scores: Record<string, Score> = {};
  for (const rule of instrument.scores) scores[rule.column] = apply(rule, answers, options, scores);
  return scores;
}

export function flagsRaised(
  { flags = [] }: Instrument,
  answers: Answers,
  scores: Record<string, Score>,
): Flag[] {
  return flags.filter((flag) => isRaised(flag, answers, scores));
}

/** Undefined where the answer that would decide it is missing. */
export function isRaised(
  { when }: Flag,
  answers: Answers,
  scores: Record<string, Score>,
): boolean | undefined {
  return !when || holds(when, lookUpIn(answers, scores));
}

export function needsValueSet(instrument: Instrument): boolean {
  return instrument.scores.some((rule) => rule.type === "value-set-index");
}

/** The names of an instrument's missing-data rules, the default first. Empty where there is no choice. */
export function rulesOf(instrument: Instrument): string[] {
  const names = new Set<string>();
  for (const rule of instrument.scores) {
    for (const part of rule.type === "mean-of-scores" ? rule.scores : [rule]) {
      if (typeof part === "string" || !("needed" in part) || !Array.isArray(part.needed)) continue;
      for (const choice of part.needed) names.add(choice.rule);
    }
  }
  return [...names];
}

/** Throws the Fault that `score` would throw for these options, whatever the answers. */
export function checkOptions(instrument: Instrument, { rule, valueSet }: ScoreOptions): void {
  const { id } = instrument;
  if (rule !== undefined && !rulesOf(instrument).includes(rule)) {
    const known = rulesOf(instrument).join(", ");
    const offer = known ? `Its rules are: ${known}.` : "It has no choice of missing-data rules.";
    throw new Fault("unknown-rule", `${id} has no rule "${rule}". ${offer}`, { instrument: id, rule, known });
  }
  if (!needsValueSet(instrument)) return;
  if (!valueSet) throw new Fault("value-set-needed", `${id} needs a value set.`, { instrument: id });
  if (valueSet.instrument !== id) {
    throw new Fault(
      "wrong-value-set",
      `The value set ${valueSet.name} is for ${valueSet.instrument}, not for ${id}.`,
      { instrument: id, name: valueSet.name },
    );
  }
}

function checkAnswers(instrument: Instrument, answers: Answers): void {
  const { id } = instrument;
  const items = fieldsOf(instrument);
  let known = 0;
  for (const item of items) {
    const code = answers[item.id];
    if (code === undefined) continue;
    known++;
    if (!isAnswerTo(item, code)) {
      throw new Fault("unknown-code", `Item ${item.id} of ${id} has no code ${code}.`, {
        instrument: id,
        item: item.id,
        code,
      });
    }
  }
  const keys = Object.keys(answers);
  const item = keys.length > known && keys.find((key) => !items.some((item) => item.id === key));
  if (item) throw new Fault("unknown-item", `${id} has no item ${item}.`, { instrument: id, item });
}

function apply(
  rule: ScoreRule | ScoreTerm,
  answers: Answers,
  options: ScoreOptions,
  earlier: Record<string, Score>,
): Score {
  if (rule.type === "mean-of-scores") {
    return meanOf(
      rule.scores.map((part) =>
        typeof part === "string" ? earlier[part] : apply(part, answers, options, earlier),
      ),
    );
  }

  if (rule.type === "formula") return byFormula(rule, answers, earlier);
  if (rule.type === "mean" || rule.type === "sum") return meanOrSum(rule, answers, options);

  const codes = rule.items
    .map((name) => codeIn(answers, name) ?? numberOf(earlier[name]))
    .filter((code) => code !== undefined);
  const answered = codes.length;
  if (answered < rule.items.length) return { kind: "too-few-answers", answered, needed: rule.items.length };

  switch (rule.type) {
    case "table": {
      const value = rule.bySum[sumOf(codes)];
      if (value !== undefined) return { kind: "scored", value, answered };
      throw new Fault("malformed", `The table of ${rule.column} has no score for the sum ${sumOf(codes)}.`);
    }
    case "state":
      return { kind: "state", value: codes.join("") };
    case "value-set-index": {
      if (!options.valueSet) throw new Error("checkOptions lets no index through without a value set.");
      const value = indexOf(options.valueSet, rule.items, codes);
      return { kind: "scored", value, answered, fixedDecimals: true };
    }
  }
}

function meanOrSum(rule: ScoreTerm, answers: Answers, options: ScoreOptions): Score {
  const { code: excuse, removes } = rule.doesNotApply ?? {};
  const items = removes
    ? rule.items.filter((item) => answers[item] !== excuse || !removes.includes(item))
    : rule.items;
  const codeOf = (item: string) => (answers[item] === excuse ? undefined : codeIn(answers, item));
  const codes = items.map(codeOf).filter((code) => code !== undefined);
  const answered = codes.length;
  const removed = rule.items.length - items.length;
  const needed = Math.max(1, (neededUnder(rule, options.rule) ?? rule.items.length) - removed);
  if (answered < needed) return { kind: "too-few-answers", answered, needed };

  const cohort = rule.cohortMeans ? options.cohort : undefined;
  const counted = cohort ? items.flatMap((item) => codeOf(item) ?? cohort.meanOf(item) ?? []) : codes;
  const scale = rule.type === "sum" ? rule.items.length : 1;
  const value = rescaled((sumOf(counted) * scale) / counted.length, rule.rescale);
  if (answered === (rule.type === "sum" ? rule.items : items).length)
    return { kind: "scored", value, answered };
  const isSubstituted = rule.type === "sum" || counted.length === items.length;
  return { kind: "scored", value, answered, flag: isSubstituted ? "substituted" : "prorated" };
}

function byFormula(
  rule: ScoreRule & { type: "formula" },
  answers: Answers,
  earlier: Record<string, Score>,
): Score {
  const outer = lookUpIn(answers, earlier);
  if (rule.needs && !holds(rule.needs, outer)) return { kind: "undecided" };
  const own = new Map<string, Value>();
  const used = new Set<string>();
  const lookUp: LookUp = (name) => {
    if (answers[name] !== undefined) used.add(name);
    return own.get(name) ?? outer(name);
  };
  for (const [name, formula] of Object.entries(rule.where ?? {})) own.set(name, evaluate(formula, lookUp));
  const result = evaluate(rule.formula, lookUp);
  if (typeof result === "string") return { kind: result === "missing" ? "undecided" : "contradictory" };
  return {
    kind: "scored",
    value: result.number,
    answered: used.size,
    ...(result.substituted && { flag: "substituted" }),
    ...(rule.fixedDecimals && { fixedDecimals: true }),
  };
}

function lookUpIn(answers: Answers, scores: Record<string, Score>): LookUp {
  return (name) => {
    const [code, score] = [codeIn(answers, name), scores[name]];
    if (code !== undefined) return known(code);
    return score?.kind === "scored" ? known(score.value, score.flag !== undefined) : "missing";
  };
}

function numberOf(score: Score | undefined): number | undefined {
  return score?.kind === "scored" ? score.value : undefined;
}

function neededUnder({ needed }: ScoreTerm, rule: string | undefined): number | undefined {
  if (!Array.isArray(needed)) return needed;
  return (needed.find((choice) => choice.rule === rule) ?? needed[0])?.answers;
}

function meanOf(parts: readonly (Score | undefined)[]): Score {
  const scored = parts.filter((part) => part?.kind === "scored");
  if (scored.length < parts.length) {
    return { kind: "too-few-scores", scored: scored.length, needed: parts.length };
  }
  const flag = scored.find((part) => part.flag)?.flag;
  return {
    kind: "scored",
    value: sumOf(scored.map((part) => part.value)) / scored.length,
    answered: sumOf(scored.map((part) => part.answered)),
    ...(flag && { flag }),
  };
}

function rescaled(value: number, rescale: ScoreTerm["rescale"]): number {
  if (!rescale) return value;
  const { from, to } = rescale;
  return to[0] + ((value - from[0]) * (to[1] - to[0])) / (from[1] - from[0]);
}

function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}
