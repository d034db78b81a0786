import type { Signal } from "@preact/signals";
import type { TargetedPointerEvent } from "preact";
import { useRef } from "preact/hooks";
import type { Drawing } from "../../study/records/contents.ts";
import { signatureField } from "../../study/trial/admission.ts";
import "./trial.css";

const { width, height } = signatureField;

export function Signature({ drawing, label }: { drawing: Drawing; label: string }) {
  return (
    <svg class="signature" role="img" aria-label={label} viewBox={`0 0 ${width} ${height}`}>
      {/* A stroke of one point is drawn as a dot. */}
      <path d={drawing.map((stroke) => `M${stroke.join(" ")}l0 0`).join("")} />
    </svg>
  );
}

/** It follows one finger or pen at a time, so that a resting palm adds nothing to a stroke. */
export function SignaturePad({ drawing, label }: { drawing: Signal<Drawing>; label: string }) {
  const writer = useRef<number | null>(null);
  function pointOf({ currentTarget, clientX, clientY }: TargetedPointerEvent<HTMLElement>): number[] {
    const box = currentTarget.getBoundingClientRect();
    const within = (share: number, size: number) => Math.round(Math.min(1, Math.max(0, share)) * size);
    return [
      within((clientX - box.left) / box.width, width),
      within((clientY - box.top) / box.height, height),
    ];
  }
  return (
    <div
      class="signature-pad"
      onPointerDown={(event) => {
        // The newest contact takes over, since the palm usually lands first.
        writer.current = event.pointerId;
        event.currentTarget.setPointerCapture(event.pointerId);
        drawing.value = [...drawing.value, pointOf(event)];
      }}
      onPointerMove={(event) => {
        if (event.pointerId !== writer.current) return;
        drawing.value = [...drawing.value.slice(0, -1), [...(drawing.value.at(-1) ?? []), ...pointOf(event)]];
      }}
      onLostPointerCapture={({ pointerId }) => {
        if (pointerId === writer.current) writer.current = null;
      }}
    >
      <Signature drawing={drawing.value} label={label} />
    </div>
  );
}
