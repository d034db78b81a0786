import { type Signal, useSignal } from "@preact/signals";
import type { Item } from "../../questionnaire/item.ts";
import type { PageReading } from "../../questionnaire/page.ts";
import type { Wording } from "../../questionnaire/wording.ts";
import { textOfProblem } from "../../ui/form/problem.tsx";
import { t } from "../../ui/i18n.ts";

interface Props {
  items: readonly Item[];
  wording: Wording;
  typed: Signal<Record<string, string>>;
  reading: PageReading;
  twoMarks: Record<string, number[]>;
}

/** A line for each item, made for a hand that stays on the number pad and eyes that stay on the paper. */
export function KeyGrid({ items: all, wording, typed, reading, twoMarks }: Props) {
  const focused = useSignal("");
  const items = all.filter(({ id }) => reading.shown.has(id));
  const set = (id: string, text: string) => (typed.value = { ...typed.value, [id]: text });
  function move(from: HTMLInputElement, step: number): HTMLElement | undefined {
    const stops = [...(from.form?.querySelectorAll<HTMLElement>(".key-grid input, button.save") ?? [])];
    const next = stops[stops.indexOf(from) + step];
    next?.focus();
    if (next instanceof HTMLInputElement) next.select();
    return next;
  }

  function onInput(item: Item, input: HTMLInputElement) {
    set(item.id, input.value);
    const last = input.value.normalize("NFKC").split("+").at(-1) ?? "";
    const codes = item.type === "choice" ? item.codes.map(String) : [];
    // Not while a longer code could follow, as 10 could after 1.
    if (!codes.includes(last) || codes.some((code) => code !== last && code.startsWith(last))) return;
    // After the drawing, where the answer may bring in an item that was hidden.
    if (all.some(({ when }) => when)) queueMicrotask(() => queueMicrotask(() => move(input, 1)));
    else move(input, 1);
  }
  function onKeyDown(event: KeyboardEvent, input: HTMLInputElement, before: Item | undefined) {
    const isFresh = input.selectionStart === 0 && input.selectionEnd === input.value.length;
    const step = {
      Enter: 1,
      " ": 1,
      ArrowDown: 1,
      ArrowUp: -1,
      ...(input.value === "" && { Backspace: -1 }),
    }[event.key];
    if (event.isComposing) return;
    if (step) move(input, step);
    else if (event.key === "+" && isFresh && before?.type === "choice" && typed.value[before.id])
      secondMark(input, before);
    else return;
    event.preventDefault();
  }
  /** The first mark has already moved the focus on. */
  function secondMark(input: HTMLInputElement, before: Item) {
    const text = `${typed.value[before.id]}+`;
    const back = move(input, -1);
    if (back instanceof HTMLInputElement) back.value = text;
    set(before.id, text);
  }

  function meaning(item: Item) {
    const options = wording.items[item.id]?.options ?? {};
    const [problem, answer] = [reading.problems.get(item.id), reading.answers[item.id]];
    const hasCodes = item.type === "choice";
    const offered = hasCodes
      ? item.codes.map((code) => `${code} ${options[code]}`).join(" · ")
      : "min" in item
        ? `${item.min}–${item.max}`
        : "";
    const isTyping = focused.value === item.id;
    if (problem && !(isTyping && typed.value[item.id]?.endsWith("+"))) {
      return (
        <span class="wrong">
          {hasCodes ? `${t("office.paper.noCode")} ${offered}` : textOfProblem(problem)}
        </span>
      );
    }
    if (isTyping) return offered;
    const chosen = hasCodes && answer !== undefined ? options[answer] : "";
    return twoMarks[item.id] ? (
      <strong>{t("office.paper.twoMarks", { answer: chosen || t("shared.noAnswer") })}</strong>
    ) : (
      chosen
    );
  }

  return (
    <div class="key-grid" lang={wording.language}>
      {items.map((item, index) => (
        <div key={item.id} class={reading.problems.has(item.id) ? "has-problem" : undefined}>
          <label for={`key-${item.id}`}>
            <strong>{item.id}</strong> {wording.items[item.id]?.question}
          </label>
          <input
            id={`key-${item.id}`}
            autocomplete="off"
            inputMode="numeric"
            value={typed.value[item.id] ?? ""}
            aria-describedby={`meaning-${item.id}`}
            aria-invalid={reading.problems.has(item.id)}
            onFocus={() => (focused.value = item.id)}
            onBlur={() => (focused.value = "")}
            onInput={(event) => event.isComposing || onInput(item, event.currentTarget)}
            onCompositionEnd={({ currentTarget }) => onInput(item, currentTarget)}
            onKeyDown={(event) => onKeyDown(event, event.currentTarget, items[index - 1])}
          />
          <span id={`meaning-${item.id}`} class="soft">
            {meaning(item)}
          </span>
        </div>
      ))}
    </div>
  );
}
