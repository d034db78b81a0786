import { useRef } from "preact/hooks";
import type { AnalogueItem } from "../../questionnaire/item.ts";
import { t } from "../text/i18n.ts";
import "./analogue-scale.css";
import { StepButton } from "./step-button.tsx";

interface Props {
  item: AnalogueItem;
  ends: Readonly<Record<string, string>>;
  value: number | undefined;
  onAnswer: (code: number) => void;
}

export function fractionOf({ min, max }: AnalogueItem, value: number): number {
  return (value - min) / (max - min);
}

/**
 * An unseen range input serves the keyboard and screen readers. Pointers are handled here, because
 * iPadOS ignores a tap on the track, and no browser reports a tap on the value that it already has.
 */
export function AnalogueScale({ item, ends, value, onAnswer }: Props) {
  const { min, max, numbered } = item;
  const vertical = item.orientation === "vertical";
  const line = useRef<HTMLDivElement>(null);
  const pointer = useRef<number | null>(null);
  const middle = Math.round((min + max) / 2);

  function mark(at: number) {
    const code = Math.min(max, Math.max(min, Math.round(at)));
    if (code !== value) onAnswer(code);
  }
  function follow(event: PointerEvent) {
    const box = line.current?.getBoundingClientRect();
    if (!box || pointer.current !== event.pointerId) return;
    const along = vertical
      ? (box.bottom - event.clientY) / box.height
      : (event.clientX - box.left) / box.width;
    mark(min + along * (max - min));
  }
  const letGo = () => {
    pointer.current = null;
  };
  const stepBy = (step: number) => () => mark(value === undefined ? middle : value + step);
  const ticks = numbered ? Array.from({ length: 11 }, (_, index) => min + (index * (max - min)) / 10) : [];

  return (
    <div class={`scale ${item.orientation}`}>
      <span class="end low" id="low-end">
        {ends[min]}
      </span>
      <span class="end high" id="high-end">
        {ends[max]}
      </span>
      <div class="track">
        <input
          type="range"
          min={min}
          max={max}
          value={value ?? middle}
          aria-labelledby="heading"
          aria-describedby="low-end high-end"
          aria-orientation={item.orientation}
          aria-valuetext={value === undefined ? t("patient.noMark") : undefined}
          onInput={(event) => pointer.current === null && mark(event.currentTarget.valueAsNumber)}
          onPointerDown={(event) => {
            event.preventDefault();
            pointer.current = event.pointerId;
            event.currentTarget.setPointerCapture(event.pointerId);
            event.currentTarget.focus({ preventScroll: true });
            follow(event);
          }}
          onPointerMove={follow}
          onPointerUp={letGo}
          onPointerCancel={letGo}
        />
        <div class="line" ref={line} aria-hidden="true">
          {ticks.map((tick) => (
            <span key={tick} class="tick" style={{ "--at": fractionOf(item, tick) }}>
              {tick}
            </span>
          ))}
          {value !== undefined && <span class="mark" style={{ "--at": fractionOf(item, value) }} />}
        </div>
      </div>
      <div class="steps">
        <StepButton direction={vertical ? "down" : "left"} onStep={stepBy(-1)} />
        {numbered && (
          <span class="number" aria-hidden="true">
            {value ?? "?"}
          </span>
        )}
        <StepButton direction={vertical ? "up" : "right"} onStep={stepBy(1)} />
      </div>
    </div>
  );
}
