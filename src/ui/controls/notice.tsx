import type { ComponentChildren } from "preact";
import { Icon } from "./icon.tsx";

/** An error is announced as it appears; a warning or a note waits to be read. */
export function Notice({
  tone,
  children,
}: {
  tone: "error" | "warning" | "note";
  children: ComponentChildren;
}) {
  return (
    <div class={`notice ${tone}`} role={tone === "error" ? "alert" : undefined}>
      {tone !== "note" && <Icon name="warning" />}
      <div>{children}</div>
    </div>
  );
}
