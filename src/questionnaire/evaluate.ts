import type { Condition, Formula } from "./formula.ts";

/** "missing" for want of an answer; "undefined" where the answers are there but fit no case, or divide by 0. */
export type Value = { number: number; substituted: boolean } | "missing" | "undefined";

export type LookUp = (name: string) => Value;

export const known = (number: number, substituted = false): Value =>
  Number.isFinite(number) ? { number, substituted } : "undefined";

export function evaluate(formula: Formula, lookUp: LookUp): Value {
  if (typeof formula === "number") return known(formula);
  if (typeof formula === "string") return lookUp(formula);

  const from = (parts: Formula[], combine: (...numbers: number[]) => number | undefined): Value => {
    const values = parts.map((part) => evaluate(part, lookUp));
    const given = values.filter((value) => typeof value === "object");
    if (given.length < values.length) return values.includes("undefined") ? "undefined" : "missing";
    const number = combine(...given.map((value) => value.number)) ?? Number.NaN;
    return known(
      number,
      given.some(({ substituted }) => substituted),
    );
  };
  if ("sum" in formula) return from(formula.sum, (...all) => all.reduce((a, b) => a + b));
  if ("product" in formula) return from(formula.product, (...all) => all.reduce((a, b) => a * b));
  if ("least" in formula) return from(formula.least, Math.min);
  if ("greatest" in formula) return from(formula.greatest, Math.max);
  if ("divide" in formula) return from([formula.divide, formula.by], (a, b) => a / b);
  if ("roundDown" in formula) return from([formula.roundDown], (number) => Math.floor(settled(number)));
  if ("absolute" in formula) return from([formula.absolute], Math.abs);
  if ("lookUp" in formula) return from([formula.lookUp], (key) => formula.in[settled(key)]);
  if ("answered" in formula)
    return known(formula.answered.filter((name) => lookUp(name) !== "missing").length);

  if ("firstOf" in formula) {
    return (
      formula.firstOf.map((part) => evaluate(part, lookUp)).find((value) => value !== "missing") ?? "missing"
    );
  }
  if ("substitute" in formula) {
    const value = evaluate(formula.value, lookUp);
    if (value !== "missing") return value;
    const substitute = evaluate(formula.substitute, lookUp);
    return typeof substitute === "object" ? known(substitute.number, true) : substitute;
  }

  for (const { when, give } of formula.cases) {
    const verdict = holds(when, lookUp);
    // A later case cannot count while an answer that is missing might have made this one hold.
    if (verdict === undefined) return "missing";
    if (verdict) return evaluate(give, lookUp);
  }
  return formula.otherwise === undefined ? "undefined" : evaluate(formula.otherwise, lookUp);
}

/** Undefined when it depends on an answer that is missing. */
export function holds(condition: Condition, lookUp: LookUp): boolean | undefined {
  if ("missing" in condition) return typeof evaluate(condition.missing, lookUp) === "string";
  if ("certain" in condition) return holds(condition.certain, lookUp) === true;
  if ("not" in condition) {
    const verdict = holds(condition.not, lookUp);
    return verdict === undefined ? undefined : !verdict;
  }
  if ("of" in condition) {
    const value = evaluate(condition.of, lookUp);
    if (typeof value === "string") return undefined;
    const number = settled(value.number);
    if ("is" in condition) return condition.is.includes(number);
    return number >= (condition.from ?? number) && number <= (condition.to ?? number);
  }
  const decisive = "any" in condition;
  const verdicts = ("any" in condition ? condition.any : condition.all).map((part) => holds(part, lookUp));
  if (verdicts.includes(decisive)) return decisive;
  return verdicts.includes(undefined) ? undefined : !decisive;
}

/** Without the binary error that would put 0.1 + 0.2 on the wrong side of a band's edge at 0.3. */
function settled(number: number): number {
  return Number.isInteger(number) ? number : Number(number.toFixed(9));
}
