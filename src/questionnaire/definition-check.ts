import { decimalsOf } from "./answers.ts";
import { type Field, fieldsOfItem, holdsNumber, meantBy } from "./fields.ts";
import type { Condition, Formula } from "./formula.ts";
import type { Instrument } from "./instrument.ts";
import type { Item } from "./item.ts";
import { fillerOf } from "./parts.ts";
import { reservedColumns, reservedFiles } from "./reserved.ts";
import type { ScoreRule, ScoreTerm } from "./score-rule.ts";

/** `place` is a path into the definition, such as scores.0.items.2. */
export interface Flaw {
  place: string;
  problem: string;
}

type Note = (place: string, problem: string) => void;

/** What the schema cannot see. Left alone, most of these would give a wrong score or none, in silence. */
export function flawsIn(instrument: Instrument): Flaw[] {
  const flaws = new Map<string, Flaw>();
  // A flaw in repeating rows is met once for each row.
  const note: Note = (place, problem) => flaws.set(place + problem, { place, problem });
  if (reservedFiles.includes(instrument.id)) note("id", `The name ${instrument.id} is taken`);

  const columns = new Set(reservedColumns);
  function claim(place: string, name: string) {
    // Files are read in any letter case, and answers are kept under their field's id.
    if (columns.has(name.toLowerCase()) || name in Object.prototype) note(place, `The name ${name} is taken`);
    columns.add(name.toLowerCase());
  }
  const earlier = new Map<string, Field>();
  for (const [index, item] of instrument.items.entries()) {
    const place = `items.${index}`;
    checkItem(item, place, instrument, note);
    if (item.when) checkFormula(item.when, `${place}.when`, scopeOf(earlier, item.part, note));
    if (item.type === "multiple" || item.type === "rows") claim(`${place}.id`, item.id);
    for (const [at, field] of fieldsOfItem(item).entries()) {
      const own = item.type === "rows" ? `${place}.items.${at % item.items.length}` : place;
      claim(`${own}.id`, field.id);
      checkField(field, own, earlier, note);
      earlier.set(field.id, field);
    }
  }

  const { items, names } = scopeOf(earlier, anyPart, note);
  for (const [index, rule] of instrument.scores.entries()) {
    claim(`scores.${index}.column`, rule.column);
    checkRule(rule, `scores.${index}`, { items, names, note });
    if (rule.after && !instrument.items.some(({ id }) => id === rule.after)) {
      note(`scores.${index}.after`, `No item is called ${rule.after}`);
    }
    if (rule.type !== "state") names.add(rule.column);
  }
  for (const [index, { when }] of (instrument.flags ?? []).entries()) {
    if (when) checkFormula(when, `flags.${index}.when`, { items, names, note });
  }
  checkSurvey(instrument, items, note);
  return [...flaws.values()];
}

function checkSurvey({ survey, flags, scores }: Instrument, items: Scope["items"], note: Note): void {
  if (!survey) return;
  if (scores.length > 0) note("scores", "A survey has no scores");
  const codesOfChoice = (id: string) => {
    const item = items.get(id)?.item;
    return item?.type === "choice" ? item.codes : undefined;
  };
  if (codesOfChoice(survey.group)?.length !== 2)
    note("survey.group", "It has to be a choice item with two codes");
  if (survey.exclude && !flags?.some(({ id }) => id === survey.exclude))
    note("survey.exclude", `No flag is called ${survey.exclude}`);
  const classes = survey.cases.map((each) => codesOfChoice(each.class)?.join());
  for (const [index, each] of survey.cases.entries()) {
    const place = `survey.cases.${index}`;
    if (!classes[index]) note(`${place}.class`, `No choice item is called ${each.class}`);
    else if (classes[0] && classes[index] !== classes[0])
      note(`${place}.class`, "It has to have the codes of the first case's class");
    if (!items.has(each.rating)) note(`${place}.rating`, `No item is called ${each.rating}`);
    for (const key of ["id", "class", "rating"] as const) {
      if (survey.cases.findIndex((other) => other[key] === each[key]) < index)
        note(`${place}.${key}`, `${each[key]} is listed twice`);
    }
  }
}

// No part can have this id.
const anyPart = "*";

/** A condition can name only what the same person has answered. */
function scopeOf(fields: ReadonlyMap<string, Field>, part: string | undefined, note: Note) {
  const usable = [...fields.values()]
    .filter(holdsNumber)
    .filter((field) => part === anyPart || field.part === part);
  return {
    items: new Map(usable.map((field) => [field.id, field])),
    names: new Set(usable.map(({ id }) => id)),
    note,
  };
}

function checkItem(item: Item, place: string, instrument: Instrument, note: Note): void {
  const filler = fillerOf(instrument, item.part);
  if (!filler) note(`${place}.part`, "It has to be one of the instrument's parts");
  if (filler === "patient" && item.type !== "choice" && item.type !== "analogue") {
    note(
      `${place}.type`,
      "A patient is asked only choice and analogue items. For a staff form, set filledBy to staff",
    );
  }
  if (item.type === "multiple" && item.alone !== undefined && !item.codes.includes(item.alone)) {
    note(`${place}.alone`, "It has to be one of the codes");
  }
}

function checkField(field: Field, place: string, earlier: ReadonlyMap<string, Field>, note: Note): void {
  if (field.type === "choice" && new Set(field.codes).size < field.codes.length)
    note(`${place}.codes`, "A code is used twice");
  if (field.type === "choice" && field.sides) {
    const { right, left } = field.sides;
    if (right === left || !field.codes.includes(right) || !field.codes.includes(left))
      note(`${place}.sides`, "They have to be two of the codes");
  }
  if ("min" in field && field.min >= field.max) note(`${place}.max`, "It has to be greater than min");
  if (field.type === "measure" && field.plausible) {
    const [low, high] = field.plausible;
    if (low < field.min || low > high || high > field.max)
      note(`${place}.plausible`, "It has to go from low to high, within min and max");
  }
  if (
    field.type === "date" &&
    field.notBefore &&
    earlier.get(meantBy(field.notBefore, field))?.type !== "date"
  ) {
    note(`${place}.notBefore`, `No earlier date is called ${field.notBefore}`);
  }
  if (field.when && field.item.type === "rows") {
    const scope = scopeOf(earlier, field.part, note);
    for (const { id } of field.item.items) if (scope.names.has(meantBy(id, field))) scope.names.add(id);
    checkFormula(field.when, `${place}.when`, scope);
  }
}

interface Scope {
  items: ReadonlyMap<string, Field>;
  /** What a formula may name at this point. */
  names: ReadonlySet<string>;
  note: Note;
}

function checkRule(rule: ScoreRule | ScoreTerm, place: string, scope: Scope): void {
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

/** None for a measure with too many values to list. */
function codesOf(field: Field): number[] {
  if (!("min" in field)) return field.type === "choice" ? field.codes : [];
  const length = Math.max(0, field.max - field.min + 1);
  return decimalsOf(field) > 0 || length > 20_001
    ? []
    : Array.from({ length }, (_, index) => field.min + index);
}

function sumsOf(items: readonly Field[]): number[] {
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
