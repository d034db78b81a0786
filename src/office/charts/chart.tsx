import type * as Plot from "@observablehq/plot";
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { download } from "../../ui/browser/download.ts";
import { Failure } from "../../ui/controls/action.tsx";
import { Icon } from "../../ui/controls/icon.tsx";
import { t } from "../../ui/text/i18n.ts";

export type Library = typeof Plot;

/** Charts are drawn in these and in greys, and told apart by labels, shapes and dashes. A saved file has no style sheet. */
export const inks = { line: "#0b4a56", fill: "#c5dde1", text: "#16262b", paper: "#fff" };

interface Props {
  title: string;
  /** Without its ending. */
  file: string;
  draw: (plot: Library) => Plot.PlotOptions;
  /** It is drawn again when one of these changes. */
  from: readonly unknown[];
  /** The table behind it. */
  children: ComponentChildren;
  note?: string;
}

export function Chart({ title, file, draw, from, children, note }: Props) {
  const holder = useRef<HTMLDivElement>(null);
  const [error, setError] = useState<unknown>(null);
  const [opened, setOpened] = useState(false);
  useEffect(() => {
    let wanted = true;
    import("@observablehq/plot")
      .then(
        (plot) =>
          wanted &&
          holder.current?.replaceChildren(standalone(plot.plot({ figure: false, ...draw(plot) }), title)),
      )
      .catch(setError);
    return () => {
      wanted = false;
    };
  }, [title, ...from]);
  function save() {
    const svg = holder.current?.firstElementChild;
    if (svg) download(`${file}.svg`, new XMLSerializer().serializeToString(svg), "image/svg+xml");
  }
  return (
    <section class="card chart">
      <div class="row spread">
        <h2>{title}</h2>
        <button
          type="button"
          class="quiet"
          aria-label={`${t("office.charts.saveSvg")}: ${title}`}
          onClick={save}
        >
          <Icon name="download" />
          SVG
        </button>
      </div>
      <div ref={holder} class="drawing" />
      <Failure of={{ error }} />
      {note && <p class="soft small">{note}</p>}
      <details onToggle={({ currentTarget }) => setOpened(currentTarget.open)}>
        <summary>{t("office.charts.table")}</summary>
        {opened && children}
      </details>
    </section>
  );
}

/** One picture with one name. The page's policy lets in no style element, so attributes take its place. */
function standalone(svg: Element, title: string): Element {
  svg.querySelector("style")?.remove();
  for (const part of svg.querySelectorAll("[aria-label]")) {
    part.setAttribute("data-part", part.getAttribute("aria-label") ?? "");
    part.removeAttribute("aria-label");
  }
  const element = (name: string) => document.createElementNS(svg.namespaceURI, name);
  const [name, paper] = [element("title"), element("rect")];
  name.textContent = title;
  for (const [key, value] of Object.entries({ width: "100%", height: "100%", fill: inks.paper }))
    paper.setAttribute(key, value);
  for (const [key, value] of Object.entries({ role: "img", color: inks.text, "font-size": "13" }))
    svg.setAttribute(key, value);
  svg.prepend(name, paper);
  return svg;
}

/** About how wide the longest of these is, at the charts' size. A Japanese character is twice as wide. */
export function widthOf(labels: readonly string[]): number {
  return Math.max(
    0,
    ...labels.map((label) => [...label].reduce((width, sign) => width + (sign > "\u2e7f" ? 13 : 7.2), 0)),
  );
}
