import type * as Plot from "@observablehq/plot";
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { download } from "../../ui/browser/download.ts";
import { Failure } from "../../ui/controls/action.tsx";
import { Icon } from "../../ui/controls/icon.tsx";
import { t } from "../../ui/text/i18n.ts";
import { colours } from "./chart-style.ts";

export type PlotLibrary = typeof Plot;

interface Props {
  title: string;
  /** The name of the saved file, without its ending. */
  file: string;
  draw: (plot: PlotLibrary) => Plot.PlotOptions;
  /** The chart is drawn again when one of these values changes. */
  from: readonly unknown[];
  /** The table of the chart's figures. */
  children: ComponentChildren;
  note?: string;
}

export function Chart({ title, file, draw, from, children, note }: Props) {
  const container = useRef<HTMLDivElement>(null);
  const [error, setError] = useState<unknown>(null);
  const [opened, setOpened] = useState(false);
  useEffect(() => {
    let wanted = true;
    import("@observablehq/plot")
      .then(
        (plot) =>
          wanted &&
          container.current?.replaceChildren(standalone(plot.plot({ figure: false, ...draw(plot) }), title)),
      )
      .catch(setError);
    return () => {
      wanted = false;
    };
  }, [title, ...from]);
  function save() {
    const svg = container.current?.firstElementChild;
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
      <div ref={container} class="drawing" />
      <Failure of={{ error }} />
      {note && <p class="soft small">{note}</p>}
      <details onToggle={({ currentTarget }) => setOpened(currentTarget.open)}>
        <summary>{t("office.charts.table")}</summary>
        {opened && children}
      </details>
    </section>
  );
}

/**
 * Makes the chart a single named image that can be saved. The page's policy lets in no style element, so
 * attributes take its place.
 */
function standalone(svg: Element, title: string): Element {
  svg.querySelector("style")?.remove();
  for (const part of svg.querySelectorAll("[aria-label]")) {
    part.setAttribute("data-part", part.getAttribute("aria-label") ?? "");
    part.removeAttribute("aria-label");
  }
  const element = (name: string) => document.createElementNS(svg.namespaceURI, name);
  const [name, paper] = [element("title"), element("rect")];
  name.textContent = title;
  for (const [key, value] of Object.entries({ width: "100%", height: "100%", fill: colours.paper }))
    paper.setAttribute(key, value);
  for (const [key, value] of Object.entries({ role: "img", color: colours.text, "font-size": "13" }))
    svg.setAttribute(key, value);
  svg.prepend(name, paper);
  return svg;
}
