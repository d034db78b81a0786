import { type Answers, codeIn } from "./answers.ts";
import { holds, known } from "./evaluate.ts";
import type { Condition } from "./formula.ts";
import type { Item } from "./item.ts";

/** A condition that a missing answer leaves open does not hold. */
export function isAsked(
  when: Condition | undefined,
  answers: Answers,
  meant = (name: string) => name,
): boolean {
  if (!when) return true;
  const lookUp = (name: string) => {
    const code = codeIn(answers, meant(name));
    return code === undefined ? "missing" : known(code);
  };
  return holds(when, lookUp) === true;
}

/** For items of one field each. An answer that a condition hides does not count in the later conditions. */
export function askedAmong<T extends Item>(items: readonly T[], answers: Answers): T[] {
  const standing: Answers = {};
  return items.filter(({ id, when }) => {
    if (!isAsked(when, standing)) return false;
    if (answers[id] !== undefined) standing[id] = answers[id];
    return true;
  });
}
