import type { Instrument } from "../../questionnaire/instrument.ts";
import type { Item } from "../../questionnaire/item.ts";
import { fromKeys } from "./paper.ts";

/** A paper form as far as it has been keyed in. */
export interface Keying {
  /** By item: the text in its field. */
  typed: Readonly<Record<string, string>>;
  /** What was typed after the last item. It suggests that the answers have slipped, so it stops the save. */
  pastEnd: string;
  /** The id of the item that has the cursor, or null after the last item. */
  cursor: string | null;
  /** Whether the text under the cursor is selected, so that the next character replaces it. */
  selected: boolean;
  /** Whether the cursor has just moved on by itself, so that a "+" belongs to the item before it. */
  movedOn: boolean;
}

export interface KeyedForm {
  instrument: Instrument;
  items: readonly Item[];
}

export const nothingKeyed: Keying = { typed: {}, pastEnd: "", cursor: null, selected: true, movedOn: false };

const steps: Readonly<Record<string, number>> = { Enter: 1, " ": 1, ArrowDown: 1, ArrowUp: -1 };

export function textAtCursor({ typed, pastEnd, cursor }: Keying): string {
  return cursor === null ? pastEnd : (typed[cursor] ?? "");
}

/** Puts the cursor where the mouse or the Tab key has taken it. */
export function withCursor(keying: Keying, cursor: string | null, selected = true): Keying {
  return { ...keying, cursor, selected, movedOn: keying.movedOn && cursor === keying.cursor };
}

/** `key` is a character, or a name as in `KeyboardEvent.key`. */
export function afterKey(keying: Keying, key: string, form: KeyedForm): Keying {
  // A Japanese keyboard gives full-width digits, plus signs and spaces.
  const plainKey = /[\u3000\uff01-\uff5e]/.test(key) ? key.normalize("NFKC") : key;
  const text = textAtCursor(keying);
  // After the last item there is nothing left to leave blank, so a space is a key too many.
  if (plainKey === " " && keying.cursor === null) return afterEdit(keying, `${text}␣`, form);
  const step = steps[plainKey];
  if (step) return moved(keying, step, form);
  if (plainKey === "Backspace")
    return text === ""
      ? moved(keying, -1, form)
      : afterEdit(keying, keying.selected ? "" : text.slice(0, -1), form);
  if (plainKey.length > 1) return keying;

  const marked = plainKey === "+" ? itemForFurtherMark(keying, form) : undefined;
  if (marked) return afterEdit({ ...keying, cursor: marked.id }, `${keying.typed[marked.id]}+`, form);
  const replaces = keying.selected && keying.cursor !== null;
  return afterEdit(keying, (replaces ? "" : text) + plainKey, form);
}

/** Gives the field under the cursor a new text, and moves on if that ends in a whole code. */
export function afterEdit(keying: Keying, text: string, form: KeyedForm): Keying {
  const edited = { ...keying, selected: false, movedOn: false };
  if (keying.cursor === null) return { ...edited, pastEnd: text };
  edited.typed = { ...keying.typed, [keying.cursor]: text };

  const item = form.items.find(({ id }) => id === keying.cursor);
  const codes = item?.type === "choice" ? item.codes.map(String) : [];
  const marks = text.normalize("NFKC").split("+");
  const last = marks.at(-1) ?? "";
  // The cursor waits while a longer code could follow, as 10 could after 1.
  const couldGrow = codes.some((code) => code !== last && code.startsWith(last));
  return codes.includes(last) && !couldGrow ? { ...moved(edited, 1, form), movedOn: true } : edited;
}

/** A "+" is for the answer that was just keyed, else the one under the cursor, else the one before an empty field. */
function itemForFurtherMark(keying: Keying, form: KeyedForm): Item | undefined {
  const isEmpty = textAtCursor(keying) === "";
  if (!isEmpty && (!keying.selected || keying.cursor === null)) return undefined;
  const { cursor } = isEmpty || keying.movedOn ? moved(keying, -1, form) : keying;
  return form.items.find(({ id, type }) => id === cursor && type === "choice" && keying.typed[id]);
}

/** The cursor stops only at the items that the answers so far leave showing, and after the last of them. */
function moved(keying: Keying, step: number, { instrument, items }: KeyedForm): Keying {
  const stops = [...fromKeys(keying.typed, instrument, items).reading.shown, null];
  const next = stops[stops.indexOf(keying.cursor) + step];
  return { ...keying, cursor: next === undefined ? keying.cursor : next, selected: true, movedOn: false };
}
