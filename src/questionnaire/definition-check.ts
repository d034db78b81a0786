import type { Condition, Formula } from "./formula.ts";
import type { Instrument, Item } from "./instrument.ts";
import type { Part, ScoreRule } from "./score-rule.ts";

/** `place` is a path into the definition, such as scores.0.items.2. */
export interface Flaw {
  place: string;
  problem: string;
}

type Note = (place: string, problem: string) => void;

/** What the schema cannot see. Left alone, most of these would give a wrong score or none, in silence. */
export function flawsIn(instrument: Instrument): Flaw[] {
  const flaws: Flaw[] = [];
  const note: Note = (place, problem) => flaws.push({ place, problem });
  const items = new Map(instrument.items.map((item) => [item.id, item]));

  const columns = new Set(["flags"]);
  function claim(place: string, name: string) {
    // Files are read in any letter case, and answers are kept under their item's id.
    if (columns.has(name.toLowerCase()) || name in Object.prototype) note(place, `The name ${name} is taken`);
    columns.add(name.toLowerCase());
  }
  for (const [index, item] of instrument.items.entries()) {
    claim(`items.${index}.id`, item.id);
    checkItem(item, `items.${index}`, instrument, note);
  }

  const names = new Set(items.keys());
  for (const [index, rule] of instrument.scores.entries()) {
    claim(`scores.${index}.column`, rule.column);
    checkRule(rule, `scores.${index}`, { items, names, note });
    if (rule.type !== "state") names.add(rule.column);
  }
  for (const [index, { when }] of (instrument.flags ?? []).entries()) {
    if (when) checkFormula(when, `flags.${index}.when`, { items, names, note });
  }
  return flaws;
}

function checkItem(item: Item, place: string, { parts }: Instrument, note: Note): void {
  if (item.type === "choice") {
    if (new Set(item.codes).size < item.codes.length) note(`${place}.codes`, "A code is used twice");
  } else if (item.min >= item.max) note(`${place}.max`, "It has to be greater than min");
  if (parts ? !parts.some(({ id }) => id === item.part) : item.part !== undefined) {
    note(`${place}.part`, "It has to be one of the instrument's parts");
  }
}

interface Scope {
  items: ReadonlyMap<string, Item>;
  /** What a formula may name at this point. */
  names: ReadonlySet<string>;
  note: Note;
}

function checkRule(rule: ScoreRule | Part, place: string, scope: Scope): void {
  const { items, names, note } = scope;
  if (rule.type === "formula") {
    if (rule.needs) checkFormula(rule.needs, `${place}.needs`, scope);
    const own = { ...scope, names: new Set(names) };
    for (const [name, formula] of Object.entries(rule.where ?? {})) {
      if (names.has(name)) note(`${place}.where.${name}`, `The name ${name} is taken`);
      checkFormula(formula, `${place}.where.${name}`, own);
      own.names.add(name);
    }
    checkFormula(rule.formula, `${place}.formula`, own);
    return;
  }
  if (rule.type === "mean-of-scores") {
    for (const [index, part] of rule.scores.entries()) {
      if (typeof part !== "string") checkRule(part, `${place}.scores.${index}`, scope);
      else if (!names.has(part) || items.has(part))
        note(`${place}.scores.${index}`, `No earlier score is called ${part}`);
    }
    return;
  }

  for (const [index, id] of rule.items.entries()) {
    const isKnown = rule.type === "state" ? names.has(id) : items.has(id);
    if (!isKnown) note(`${place}.items.${index}`, `No item is called ${id}`);
    else if (rule.items.indexOf(id) < index) note(`${place}.items.${index}`, `${id} is listed twice`);
  }
  if (rule.type === "table") {
    const lacking = sumsOf(rule.items.flatMap((id) => items.get(id) ?? [])).find(
      (sum) => !(sum in rule.bySum),
    );
    if (lacking !== undefined) note(`${place}.bySum`, `It has no score for the sum ${lacking}`);
  }
  if (rule.type === "mean" || rule.type === "sum") {
    const counts = Array.isArray(rule.needed)
      ? rule.needed.map(({ answers }) => answers)
      : [rule.needed ?? 0];
    if (Math.max(...counts) > rule.items.length)
      note(`${place}.needed`, "It is more than the number of items");
    if (rule.rescale && rule.rescale.from[0] === rule.rescale.from[1])
      note(`${place}.rescale.from`, "Its two ends are equal");
    for (const [index, id] of (rule.doesNotApply?.removes ?? []).entries()) {
      if (!rule.items.includes(id))
        note(`${place}.doesNotApply.removes.${index}`, `${id} is not among the rule's items`);
    }
  }
}

function codesOf(item: Item): number[] {
  if (item.type === "choice") return item.codes;
  return Array.from({ length: Math.max(0, item.max - item.min + 1) }, (_, index) => item.min + index);
}

function sumsOf(items: readonly Item[]): number[] {
  return items.reduce(
    (sums, item) => [...new Set(codesOf(item).flatMap((code) => sums.map((sum) => sum + code)))],
    [0],
  );
}

/** Every text in a formula is a name, so one walk serves all its shapes. */
function checkFormula(node: Formula | Condition | object, place: string, scope: Scope): void {
  const { items, names, note } = scope;
  if (typeof node === "number") return;
  if (typeof node === "string") {
    if (!names.has(node)) note(place, `No item or earlier value is called ${node}`);
    return;
  }
  if ("lookUp" in node && "in" in node && typeof node.lookUp === "string") {
    const item = items.get(node.lookUp);
    const lacking = item && codesOf(item).find((code) => !(code in node.in));
    if (lacking !== undefined) note(`${place}.in`, `It has no value for the code ${lacking}`);
  }
  for (const [key, part] of Object.entries(node)) checkFormula(part, `${place}.${key}`, scope);
}
