import type { ComponentChildren } from "preact";

/** Lets a wide table scroll sideways, by keyboard too: Safari does not make it focusable by itself. */
export function Scrolling({ labelledBy, children }: { labelledBy: string; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls has to take the focus
    <section class="scrolls" aria-labelledby={labelledBy} tabIndex={0}>
      {children}
    </section>
  );
}
