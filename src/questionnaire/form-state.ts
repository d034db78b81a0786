import { type Answers, decimalsOf, isCalendarDate, longestText } from "./answers.ts";
import { isAsked } from "./asked.ts";
import { type Field, fieldsOfItem, idInRow, meantBy } from "./fields.ts";
import type { Item, ItemOf } from "./item.ts";
import type { Side } from "./side.ts";
import { readingsOfNumber } from "./typed-number.ts";

/** A page of items as someone has left it, with whatever is half typed, impossible or hidden. */
export interface FormState {
  /** By field: a code, a number that is settled, or the text as typed. Under the id of repeating rows, how many there are. */
  entered: Answers;
  /** By field: the doubtful answer that someone has vouched for. */
  confirmed: Record<string, number>;
  /** The side that the form is for, if it is known. */
  side?: Side | null;
}

export type FieldProblem =
  | { code: "required" | "not-a-number" | "not-a-date" | "future-date" }
  | { code: "two-readings"; readings: number[] }
  | { code: "decimals" | "too-long"; most: number }
  | { code: "impossible"; min: number; max: number }
  | { code: "implausible"; min: number; max: number; value: number }
  | { code: "other-side"; side: Side; value: number }
  | { code: "too-early"; earliest: string };

export interface FormReading {
  /** Of the fields that show, without those that have a problem. */
  answers: Answers;
  /** The ids of the items and fields that show. */
  shown: Set<string>;
  /** By the id of the field, or of a multiple choice or rows as a whole. Each stops the page being submitted. */
  problems: Map<string, FieldProblem>;
  /** The items that show and have nothing entered. */
  blank: string[];
  /** The fields whose answer is doubtful and confirmed. */
  confirmed: string[];
}

export function readForm(items: readonly Item[], formState: FormState, today: string): FormReading {
  const reading: FormReading = {
    answers: {},
    shown: new Set(),
    problems: new Map(),
    blank: [],
    confirmed: [],
  };
  const { answers, shown, problems } = reading;
  const isFilled = ({ id }: Field) => String(formState.entered[id] ?? "").trim() !== "";

  for (const item of items) {
    if (!isAsked(item.when, answers)) continue;
    shown.add(item.id);
    const fields = fieldsOfItem(item).filter(({ row = 0 }) => row <= rowCount(formState, item));
    const anyFilled =
      item.type === "multiple" ? fields.some(({ id }) => formState.entered[id] === 1) : fields.some(isFilled);
    if (!anyFilled) reading.blank.push(item.id);
    if (!anyFilled && item.required) problems.set(item.id, { code: "required" });

    for (const field of fields) {
      if (field.row && !isAsked(field.when, answers, (name) => meantBy(name, field))) continue;
      shown.add(field.id);
      const entered = formState.entered[field.id];
      if (item.type === "multiple") {
        if (anyFilled) answers[field.id] = entered === 1 ? 1 : 0;
      } else if (entered !== undefined && isFilled(field)) {
        const read = answerFrom(entered, field, answers, today);
        const doubt = typeof read === "number" && doubtAbout(read, field, formState);
        if (typeof read === "object") problems.set(field.id, read);
        else if (doubt && formState.confirmed[field.id] !== read) problems.set(field.id, doubt);
        else {
          answers[field.id] = read;
          if (doubt) reading.confirmed.push(field.id);
        }
      } else if (
        field.row &&
        field.required &&
        fields.some((each) => each.row === field.row && isFilled(each))
      ) {
        problems.set(field.id, { code: "required" });
      }
    }
  }
  return reading;
}

function answerFrom(
  entered: string | number,
  field: Field,
  earlier: Answers,
  today: string,
): number | string | FieldProblem {
  const text = String(entered).trim();
  if (field.type === "text") {
    return text.length > longestText ? { code: "too-long", most: longestText } : text.normalize("NFC");
  }
  if (field.type === "date") {
    if (!isCalendarDate(text) || text < "1900" || text > "2100") return { code: "not-a-date" };
    if (text > today && !field.ahead) return { code: "future-date" };
    const earliest = field.notBefore && earlier[meantBy(field.notBefore, field)];
    return typeof earliest === "string" && text < earliest ? { code: "too-early", earliest } : text;
  }
  const readings = typeof entered === "number" ? [entered] : readingsOfNumber(text);
  if (readings.length > 1) return { code: "two-readings", readings };
  const [value] = readings;
  if (value === undefined) return { code: "not-a-number" };
  if (field.type === "choice") return field.codes.includes(value) ? value : { code: "not-a-number" };
  if (value < field.min || value > field.max) return { code: "impossible", min: field.min, max: field.max };
  const most = decimalsOf(field);
  return Number(value.toFixed(most)) === value ? value : { code: "decimals", most };
}

function doubtAbout(value: number, field: Field, { side }: FormState): FieldProblem | undefined {
  if (field.type === "choice" && side && value === field.sides?.[side === "right" ? "left" : "right"])
    return { code: "other-side", side, value };
  const [min = value, max = value] = (field.type === "measure" && field.plausible) || [];
  return value < min || value > max ? { code: "implausible", min, max, value } : undefined;
}

export function rowCount({ entered }: FormState, item: Item): number {
  return item.type === "rows" ? Number(entered[item.id] ?? 0) : 0;
}

/** Without a value it clears the field. */
export function withEntry<P extends FormState>(
  formState: P,
  id: string,
  value: string | number | undefined,
): P {
  const { [id]: _, ...entered } = formState.entered;
  return { ...formState, entered: value === undefined ? entered : { ...entered, [id]: value } };
}

export function withTick<P extends FormState>(
  formState: P,
  item: ItemOf<"multiple">,
  option: number,
  ticked: boolean,
): P {
  const ruledOut = ticked
    ? item.codes.filter((code) => (code === item.alone) !== (option === item.alone))
    : [];
  const cleared = ruledOut.reduce(
    (next, code) => withEntry(next, `${item.id}_${code}`, undefined),
    formState,
  );
  return withEntry(cleared, `${item.id}_${option}`, ticked ? 1 : undefined);
}

/** The later rows move up, with their confirmations. */
export function withoutRow<P extends FormState>(formState: P, item: ItemOf<"rows">, removed: number): P {
  const count = rowCount(formState, item);
  const entered = { ...formState.entered, [item.id]: count - 1 };
  const confirmed = { ...formState.confirmed };
  for (let row = removed; row <= count; row++) {
    for (const { id } of item.items) {
      const [to, from] = [idInRow(item.id, row, id), idInRow(item.id, row + 1, id)];
      for (const values of [entered, confirmed]) {
        if (values[from] === undefined) delete values[to];
        else values[to] = values[from];
      }
    }
  }
  return { ...formState, entered, confirmed };
}

/** The page that gives these answers, for correcting them. */
export function stateWith(items: readonly Item[], answers: Answers): FormState {
  const formState: FormState = { entered: {}, confirmed: {} };
  for (const { id, item, row } of items.flatMap(fieldsOfItem)) {
    const answer = answers[id];
    if (answer === undefined) continue;
    formState.entered[id] = answer;
    if (typeof answer === "number") formState.confirmed[id] = answer;
    if (row) formState.entered[item.id] = row;
  }
  return formState;
}
