import * as v from "valibot";
import type { Instrument } from "./instrument.ts";
import type { Item, ItemOf } from "./item.ts";

/** "model-written" wording is ours, and not validated. */
export const WordingStatus = v.picklist(["model-written", "licensed", "study-written"]);
export type WordingStatus = v.InferOutput<typeof WordingStatus>;

const Text = v.pipe(v.string(), v.nonEmpty());

const Sections = v.record(v.string(), v.object({ instruction: Text, recall: v.optional(Text) }));
/** An item in repeating rows has the key `<rows>.<item>`. */
const Items = v.record(
  v.string(),
  v.object({
    question: Text,
    /** A word or two for staff, where a chart has no room for the question. */
    topic: v.optional(Text),
    /** By code. An analogue item has its two ends here. */
    options: v.optional(v.record(v.string(), Text)),
  }),
);

export const Wording = v.object({
  format: v.literal(1),
  instrument: v.string(),
  language: v.string(),
  status: WordingStatus,
  /** Shown with every item. */
  copyright: v.optional(Text),
  /** The number or name of the agreement under which the study uses this text. */
  licence: v.optional(Text),
  /** For staff, such as "KOOS". */
  name: Text,
  /** For patients, such as "Your knee". */
  title: Text,
  sections: Sections,
  items: Items,
  /** The version for someone who answers on the patient's behalf, if the instrument has one. */
  proxy: v.optional(v.object({ title: Text, sections: Sections, items: Items })),
  /** Names of the score columns, for staff. */
  scores: v.record(v.string(), Text),
  /** What each of the instrument's flags means, for staff. */
  flags: v.optional(v.record(v.string(), Text)),
  /** In a language that Venterom does not have: the buttons and messages around the questions. */
  screens: v.optional(v.record(v.string(), Text)),
});
export type Wording = v.InferOutput<typeof Wording>;

/** Each key that an item has among a wording's items, with the codes that need an option's text there. */
export function textsOfItem(item: Item): { key: string; codes: number[] }[] {
  const codesOf = (each: Item | ItemOf<"rows">["items"][number]) =>
    "codes" in each ? each.codes : each.type === "analogue" ? [each.min, each.max] : [];
  const inRows = item.type === "rows" ? item.items : [];
  return [
    { key: item.id, codes: codesOf(item) },
    ...inRows.map((each) => ({ key: `${item.id}.${each.id}`, codes: codesOf(each) })),
  ];
}

/** Places in a wording that have no text. A wording with any gap is never published. */
export function gapsIn(wording: Wording, { items, scores, flags = [] }: Instrument): string[] {
  const forProxy = items.filter(({ notForProxy }) => !notForProxy);
  return [
    ...gapsInItems(wording, items),
    ...(wording.proxy ? gapsInItems(wording.proxy, forProxy).map((gap) => `proxy.${gap}`) : []),
    ...scores.filter(({ column }) => !wording.scores[column]).map(({ column }) => `scores.${column}`),
    ...flags.filter(({ id }) => !wording.flags?.[id]).map(({ id }) => `flags.${id}`),
  ];
}

function gapsInItems(texts: Pick<Wording, "sections" | "items">, items: readonly Item[]): string[] {
  const gaps = new Set<string>();
  for (const item of items) {
    if (!texts.sections[item.section]) gaps.add(`sections.${item.section}`);
    for (const { key, codes } of textsOfItem(item)) {
      const text = texts.items[key];
      if (!text) gaps.add(`items.${key}`);
      else for (const code of codes) if (!text.options?.[code]) gaps.add(`items.${key}.options.${code}`);
    }
  }
  return [...gaps];
}
