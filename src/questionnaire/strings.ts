import type { Instrument } from "./instrument.ts";
import type { Item } from "./item.ts";
import { textsOfItem, type Wording } from "./wording.ts";

/** One text of a wording. Its key is its path, joined by "/". */
export interface WordingString {
  key: string;
  kind: "title" | "instruction" | "recall" | "question" | "option" | "staff" | "screen";
  forProxy: boolean;
}

/** Every text that a wording of the instrument can have, in the order of showing. */
export function stringsOf(
  instrument: Instrument,
  { proxy, screens, topics }: { proxy: boolean; screens: readonly string[]; topics: readonly string[] },
): WordingString[] {
  const plainly = (kind: WordingString["kind"]) => (key: string) => ({ key, kind, forProxy: false });
  const forProxy = proxy ? askedWith(instrument.items.filter(({ notForProxy }) => !notForProxy)) : [];
  return [
    ...askedWith(instrument.items),
    ...forProxy.map(({ key, kind }) => ({ key: `proxy/${key}`, kind, forProxy: true })),
    ...screens.map((key) => `screens/${key}`).map(plainly("screen")),
    ...[
      "name",
      ...topics.map((id) => `items/${id}/topic`),
      ...instrument.scores.map(({ column }) => `scores/${column}`),
      ...(instrument.flags ?? []).map(({ id }) => `flags/${id}`),
    ].map(plainly("staff")),
  ];
}

function askedWith(items: readonly Item[]): WordingString[] {
  const kinds = new Map<string, WordingString["kind"]>([["title", "title"]]);
  for (const item of items) {
    kinds
      .set(`sections/${item.section}/instruction`, "instruction")
      .set(`sections/${item.section}/recall`, "recall");
    for (const { key, codes } of textsOfItem(item)) {
      kinds.set(`items/${key}/question`, "question");
      for (const code of codes) kinds.set(`items/${key}/options/${code}`, "option");
    }
  }
  return [...kinds].map(([key, kind]) => ({ key, kind, forProxy: false }));
}

/** By key. */
export function textsIn({
  title,
  sections,
  items,
  proxy,
  screens,
  name,
  scores,
  flags,
}: Wording): Map<string, string> {
  const flat = (node: unknown, key: string): [string, string][] =>
    typeof node === "string"
      ? [[key, node]]
      : Object.entries(node ?? {}).flatMap(([part, inner]) => flat(inner, key ? `${key}/${part}` : part));
  return new Map(flat({ title, sections, items, proxy, screens, name, scores, flags }, ""));
}

/** The inverse of `textsIn`, for the wording's schema to check. */
export function nested(texts: Iterable<readonly [key: string, text: string]>): object {
  const top = {};
  for (const [key, text] of texts) {
    const path = key.split("/");
    const last = path.pop() ?? "";
    const holder = path.reduce<object>((node, part) => {
      if (!Object.hasOwn(node, part)) Reflect.set(node, part, Object.create(null));
      return Reflect.get(node, part);
    }, top);
    Reflect.set(holder, last, text);
  }
  return top;
}
