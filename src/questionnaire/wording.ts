import * as v from "valibot";
import type { Instrument, Item } from "./instrument.ts";

/** "model-written" wording is ours, and not validated. */
export const WordingStatus = v.picklist(["model-written", "licensed", "study-written"]);
export type WordingStatus = v.InferOutput<typeof WordingStatus>;

const Text = v.pipe(v.string(), v.nonEmpty());

const Sections = v.record(v.string(), v.object({ instruction: Text, recall: v.optional(Text) }));
const Items = v.record(
  v.string(),
  v.object({
    question: Text,
    /** By code. An analogue item has its two ends here, and a measure nothing. */
    options: v.record(v.string(), Text),
  }),
);

export const Wording = v.object({
  format: v.literal(1),
  instrument: v.string(),
  language: v.string(),
  status: WordingStatus,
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
});
export type Wording = v.InferOutput<typeof Wording>;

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
    const text = texts.items[item.id];
    if (!text?.options) {
      gaps.add(`items.${item.id}`);
      continue;
    }
    const worded = item.type === "choice" ? item.codes : item.type === "analogue" ? [item.min, item.max] : [];
    for (const code of worded) if (!text.options[code]) gaps.add(`items.${item.id}.options.${code}`);
  }
  return [...gaps];
}
