import { type Answers, codeIn } from "../../questionnaire/answers.ts";
import { fieldsOf, holdsNumber } from "../../questionnaire/fields.ts";
import type { Formula } from "../../questionnaire/formula.ts";
import type { Instrument } from "../../questionnaire/instrument.ts";
import type { ScoreRule, ScoreTerm } from "../../questionnaire/score-rule.ts";
import { narrowedTo } from "../../scoring/narrowed.ts";
import { rulesOf, score } from "../../scoring/score.ts";

/** One of the things that a score adds up. */
interface Term {
  id: string;
  /** The code for "does not apply". */
  excuse?: number;
  /** What each code adds, if not itself. */
  weights?: Readonly<Record<string, number>>;
}

export interface ScaleItem extends Term {
  /** The values that make the score lowest and highest. */
  floor: number;
  ceiling: number;
}

export interface Scale {
  column: string;
  items: ScaleItem[];
  /** −1 where higher codes give a lower score, as in KOOS. */
  direction: 1 | -1;
  floor: number;
  ceiling: number;
  /** Unrounded. */
  scoreOf(answers: Answers): number | undefined;
}

/** Stands for a column in the report of a survey, whose ratings have no score elsewhere. */
const ratingsColumn = "ratings";

/** `rule` is a missing-data rule. */
export function scalesOf(given: Instrument, rule?: string): Scale[] {
  const ratings = given.survey?.cases.map(({ rating }) => rating);
  const instrument: Instrument = ratings
    ? { ...given, scores: [...given.scores, { column: ratingsColumn, type: "mean", items: ratings }] }
    : given;
  return instrument.scores.flatMap((each) => {
    const terms = termsOf(each, instrument);
    const ids = new Set(terms.map(({ id }) => id));
    return ids.size > 1 && ids.size === terms.length ? scaleOf(each.column, terms, instrument, rule) : [];
  });
}

export function itemValue(answers: Answers, term: Term): number | undefined {
  const code = codeIn(answers, term.id);
  return code === undefined || code === term.excuse ? undefined : weightOf(code, term);
}

const weightOf = (code: number, { weights }: Term) => weights?.[code] ?? code;

/** None, if the score is no sum of items. */
function termsOf(rule: ScoreRule | ScoreTerm, instrument: Instrument): Term[] {
  switch (rule.type) {
    case "mean":
    case "sum":
      return rule.items.map((id) => ({ id, excuse: rule.doesNotApply?.code }));
    case "table":
      return rule.items.map((id) => ({ id }));
    case "formula": {
      const terms = rule.needs ? [] : addedBy(rule.formula);
      // A sum of angles or lengths is geometry, and no scale.
      const isMeasured = ({ id }: Term) =>
        instrument.items.some((item) => item.id === id && item.type === "measure");
      return terms.some(isMeasured) ? [] : terms;
    }
    case "mean-of-scores": {
      const parts = rule.scores.flatMap((part): (ScoreRule | ScoreTerm)[] =>
        typeof part === "string" ? instrument.scores.filter(({ column }) => column === part) : [part],
      );
      // Only parts of one size and one scaling give every item the same weight.
      const shapes = new Set(
        parts.map((part) =>
          part.type === "mean" || part.type === "sum"
            ? JSON.stringify([part.type, part.items.length, part.rescale])
            : "",
        ),
      );
      return shapes.size === 1 && !shapes.has("") ? parts.flatMap((part) => termsOf(part, instrument)) : [];
    }
    default:
      return [];
  }
}

/** A sum of constants, items and their weights, which may be held within fixed ends. */
function addedBy(formula: Formula): Term[] {
  if (typeof formula !== "object") return [];
  const variable = (parts: readonly Formula[]) => parts.filter((part) => typeof part !== "number");
  if ("greatest" in formula || "least" in formula) {
    const [only, another] = variable("greatest" in formula ? formula.greatest : formula.least);
    return only && !another ? addedBy(only) : [];
  }
  const parts = "sum" in formula ? variable(formula.sum) : [];
  const terms = parts.flatMap((part): Term[] => {
    if (typeof part === "string") return [{ id: part }];
    return "lookUp" in part && typeof part.lookUp === "string" ? [{ id: part.lookUp, weights: part.in }] : [];
  });
  return terms.length === parts.length ? terms : [];
}

function scaleOf(column: string, terms: readonly Term[], instrument: Instrument, rule?: string): Scale[] {
  const narrowed = narrowedTo(column, instrument);
  const options = { rule: rulesOf(narrowed).find((each) => each === rule) };
  function scoreOf(answers: Answers) {
    const result = score(narrowed, answers, options)[column];
    return result?.kind === "scored" ? result.value : undefined;
  }
  const fields = fieldsOf(instrument).filter(holdsNumber);
  const ranged = terms.flatMap((term) => {
    const field = fields.find(({ id }) => id === term.id);
    const codes = (field ? (field.type === "choice" ? field.codes : [field.min, field.max]) : [])
      .filter((code) => code !== term.excuse)
      .sort((a, b) => weightOf(a, term) - weightOf(b, term));
    const [least, greatest] = [codes[0], codes.at(-1)];
    return least === undefined || greatest === undefined ? [] : [{ term, least, greatest }];
  });
  // A formula may add up earlier scores as well as items.
  if (ranged.length < terms.length) return [];

  const withAll = (end: "least" | "greatest") =>
    scoreOf(Object.fromEntries(ranged.map((each) => [each.term.id, each[end]])));
  const [atLeast, atGreatest] = [withAll("least"), withAll("greatest")];
  if (atLeast === undefined || atGreatest === undefined) return [];
  const rises = atGreatest >= atLeast;
  const items = ranged.map(({ term, least, greatest }) => ({
    ...term,
    floor: weightOf(rises ? least : greatest, term),
    ceiling: weightOf(rises ? greatest : least, term),
  }));
  const [floor, ceiling] = rises ? [atLeast, atGreatest] : [atGreatest, atLeast];
  return [{ column, items, direction: rises ? 1 : -1, floor, ceiling, scoreOf }];
}
