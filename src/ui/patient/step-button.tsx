import { useEffect, useRef } from "preact/hooks";
import { Icon } from "../controls/icon.tsx";
import { t } from "../text/i18n.ts";

// Not arrows, which would look like Back and Next.
const icons = { left: "minus", right: "plus", up: "plus", down: "minus" } as const;
// Long enough that a slow, firm press is still one step.
const holdMs = 700;
const repeatMs = 90;

/** One step for a tap, and more for as long as it is held. */
export function StepButton({ direction, onStep }: { direction: keyof typeof icons; onStep: () => void }) {
  const hold = useRef({ onStep, timer: 0, repeated: false }).current;
  hold.onStep = onStep;
  const stop = () => clearTimeout(hold.timer);
  const repeat = () => {
    hold.repeated = true;
    hold.onStep();
    hold.timer = window.setTimeout(repeat, repeatMs);
  };
  useEffect(() => stop, []);

  return (
    <button
      type="button"
      class="step"
      aria-label={t(`patient.step.${direction}`)}
      onPointerDown={() => {
        stop();
        hold.repeated = false;
        hold.timer = window.setTimeout(repeat, holdMs);
      }}
      onPointerUp={stop}
      onPointerLeave={stop}
      onPointerCancel={stop}
      onContextMenu={(event) => event.preventDefault()}
      onClick={() => {
        if (!hold.repeated) onStep();
        hold.repeated = false;
      }}
    >
      <Icon name={icons[direction]} />
    </button>
  );
}
