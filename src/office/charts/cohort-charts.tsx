import type { Cell, Levels, Missing, Summarised } from "../../analysis/cohort.ts";
import type { Outcome } from "../../analysis/outcomes.ts";
import type { Wording } from "../../questionnaire/wording.ts";
import { showAsGiven, showCount, showNumber, showShare } from "../../ui/format.ts";
import { language, t } from "../../ui/i18n.ts";
import { type ColumnOf, DataTable } from "../data-table.tsx";
import { Chart, inks, widthOf } from "./chart.tsx";

type Place = Pick<Cell, "visit" | "group">;

interface Props<Row> {
  rows: readonly Row[];
  /** Names a visit and a group. */
  nameOf: (row: Place) => string;
  subject: string;
  file: string;
}

type Worded = { wording: Wording | undefined };

const width = 860;
const keyOf = ({ visit, group }: Place) => `${visit} ${group}`;

/** Every chart has a line for each visit and group, named at its left, so that none needs a legend or colour. */
function lined<Row extends Place>(rows: readonly Row[], label: (row: Row) => string, lineHeight = 30) {
  const labels = new Map(rows.map((row) => [keyOf(row), label(row)]));
  return {
    width,
    height: labels.size * lineHeight + 60,
    marginLeft: Math.min(420, widthOf([...labels.values()]) + 16),
    marginRight: 24,
    marginTop: 10,
    marginBottom: 50,
    y: {
      domain: [...labels.keys()],
      tickFormat: (key: string) => labels.get(key),
      tickSize: 0,
      label: null,
      padding: 0.3,
    },
  };
}

const withCount = (nameOf: Props<never>["nameOf"]) => (row: Summarised) =>
  `${nameOf(row)} (n = ${showCount(row.n)})`;
const axis = (label: string) =>
  ({
    label,
    labelAnchor: "center",
    labelArrow: false,
    labelOffset: 42,
    grid: true,
    tickFormat: showAsGiven,
  }) as const;

function firstColumns<Row extends Place & { n: number }>(nameOf: Props<never>["nameOf"]): ColumnOf<Row>[] {
  return [
    { head: t("shared.visit"), cell: nameOf },
    { head: "n", figure: true, cell: ({ n }) => showCount(n) },
  ];
}

function figureColumn(
  name: "mean" | "sd" | "least" | "lowerQuartile" | "median" | "upperQuartile" | "greatest",
  { decimals }: Outcome,
): ColumnOf<Summarised> {
  return {
    head: t(`office.charts.${name}`),
    figure: true,
    cell: (row) => (row[name] === undefined ? "–" : showNumber(row[name], decimals)),
  };
}

export function Distribution({
  rows,
  nameOf,
  subject,
  file,
  outcome,
}: Props<Summarised> & { outcome: Outcome }) {
  const title = `${t("office.charts.distribution")}: ${subject}`;
  return (
    <Chart
      title={title}
      file={`${file}-distribution`}
      from={[rows, language()]}
      note={t("office.charts.distributionNote")}
      draw={(plot) => ({
        ...lined(rows, withCount(nameOf)),
        x: { ...axis(subject), domain: outcome.range, nice: true },
        marks: [
          plot.ruleY(rows, { y: keyOf, x1: "least", x2: "greatest", stroke: inks.line }),
          plot.barX(rows, {
            y: keyOf,
            x1: "lowerQuartile",
            x2: "upperQuartile",
            fill: inks.fill,
            stroke: inks.line,
          }),
          plot.tickX(rows, { y: keyOf, x: "median", stroke: inks.line, strokeWidth: 3 }),
          plot.dot(rows, {
            y: keyOf,
            x: "mean",
            symbol: "diamond2",
            r: 4,
            fill: inks.paper,
            stroke: inks.text,
          }),
        ],
      })}
    >
      <DataTable
        label={title}
        rows={rows}
        columns={[
          ...firstColumns<Summarised>(nameOf),
          ...(["mean", "sd", "least", "lowerQuartile", "median", "upperQuartile", "greatest"] as const).map(
            (name) => figureColumn(name, outcome),
          ),
        ]}
      />
    </Chart>
  );
}

export function MeanChange({
  rows,
  nameOf,
  subject,
  file,
  outcome,
  since,
}: Props<Summarised> & { outcome: Outcome; since: string }) {
  const title = `${t("office.charts.change", { visit: since })}: ${subject}`;
  const limit =
    (end: 0 | 1) =>
    ({ limits }: Summarised) =>
      limits?.[end];
  const limitColumn = (end: 0 | 1): ColumnOf<Summarised> => ({
    head: t(end ? "office.charts.upperLimit" : "office.charts.lowerLimit"),
    figure: true,
    cell: ({ limits }) => (limits ? showNumber(limits[end], outcome.decimals) : "–"),
  });
  return (
    <Chart
      title={title}
      file={`${file}-change`}
      from={[rows, language()]}
      note={t("office.charts.changeNote")}
      draw={(plot) => ({
        ...lined(rows, withCount(nameOf), 38),
        x: { ...axis(title), nice: true },
        marks: [
          plot.ruleX([0], { stroke: inks.text }),
          plot.ruleY(rows, {
            y: keyOf,
            x1: limit(0),
            x2: limit(1),
            stroke: inks.line,
            strokeWidth: 2,
            marker: "tick",
          }),
          plot.dot(rows, { y: keyOf, x: "mean", symbol: "square", r: 5, fill: inks.line }),
          plot.text(rows, {
            y: keyOf,
            x: "mean",
            dy: -13,
            text: ({ mean }: Summarised) => showNumber(mean, outcome.decimals),
          }),
        ],
      })}
    >
      <DataTable
        label={title}
        rows={rows}
        columns={[
          ...firstColumns<Summarised>(nameOf),
          figureColumn("mean", outcome),
          figureColumn("sd", outcome),
          limitColumn(0),
          limitColumn(1),
        ]}
      />
    </Chart>
  );
}

/** From light to dark, so that the order of the levels survives a grey printer. */
const shadeOf = (place: number, count: number) =>
  `hsl(190 35% ${Math.round(94 - (place / (count - 1)) * 74)}%)`;

export function LevelShares({ rows, nameOf, subject, file, wording }: Props<Levels> & Worded) {
  const title = `${t("office.charts.levels")}: ${subject}`;
  const codes = rows[0]?.item.codes ?? [];
  const dimensions = [...new Set(rows.map(({ item }) => item.id))];
  const nameOfDimension = (id: string) => wording?.items[id]?.topic ?? id;
  const parts = rows.flatMap((row) =>
    row.counts.map((count, place) => {
      const from = row.counts.slice(0, place).reduce((sum, each) => sum + each, 0) / row.n;
      return {
        key: keyOf(row),
        dimension: row.item.id,
        from,
        to: from + count / row.n,
        shade: shadeOf(place, codes.length),
        dark: place / (codes.length - 1) > 0.55,
        code: row.item.codes[place],
      };
    }),
  );
  return (
    <Chart
      title={title}
      file={`${file}-levels`}
      from={[rows, language()]}
      note={t("office.charts.levelsNote")}
      draw={(plot) => {
        const frame = lined(rows, nameOf, 26);
        return {
          ...frame,
          height: (frame.y.domain.length * 26 + 34) * dimensions.length + 50,
          marginTop: 28,
          y: { ...frame.y, padding: 0.12 },
          fy: { domain: dimensions, axis: null, paddingInner: 30 / (frame.y.domain.length * 26 + 30) },
          x: {
            ...axis(t("office.charts.levels")),
            grid: false,
            domain: [0, 1],
            tickFormat: (share: number) => showShare(share, 0),
          },
          marks: [
            plot.barX(parts, {
              fy: "dimension",
              y: "key",
              x1: "from",
              x2: "to",
              fill: "shade",
              stroke: inks.text,
              strokeWidth: 0.5,
            }),
            plot.text(
              parts.filter(({ from, to }) => to - from >= 0.03),
              {
                fy: "dimension",
                y: "key",
                x: ({ from, to }) => (from + to) / 2,
                fill: ({ dark }) => (dark ? inks.paper : inks.text),
                text: ({ code, from, to }) =>
                  to - from >= 0.11 ? `${code}: ${showShare(to - from, 0)}` : String(code),
              },
            ),
            plot.text(dimensions, {
              fy: (id) => id,
              text: nameOfDimension,
              frameAnchor: "top-left",
              dy: -17,
              fontWeight: "bold",
            }),
          ],
        };
      }}
    >
      <DataTable
        label={title}
        rows={rows}
        atFirst={200}
        columns={[
          { head: t("office.charts.dimension.label"), cell: ({ item }) => nameOfDimension(item.id) },
          ...firstColumns<Levels>(nameOf),
          ...codes.map((code, place) => ({
            head: t("office.charts.level", { code }),
            figure: true,
            cell: ({ counts, n }: Levels) => `${counts[place]} (${showShare((counts[place] ?? 0) / n, 1)})`,
          })),
          {
            head: t("office.charts.anyProblem"),
            figure: true,
            cell: ({ counts: [none = 0], n }) => showShare(1 - none / n, 1),
          },
        ]}
      />
    </Chart>
  );
}

export function MissingItems({ rows, nameOf, subject, file, wording }: Props<Missing> & Worded) {
  const title = `${t("office.charts.missing")}: ${subject}`;
  const items = [...new Set(rows.map(({ item }) => item))];
  const places = [...new Map(rows.map((row) => [keyOf(row), nameOf(row)]))];
  const shareOf = ({ missing, n }: Missing) => missing / n;
  const byItem = (item: string, key: string) => rows.find((row) => row.item === item && keyOf(row) === key);
  return (
    <Chart
      title={title}
      file={`${file}-missing`}
      from={[rows, language()]}
      note={t("office.charts.missingNote")}
      draw={(plot) => {
        const [marginLeft, slant] = [widthOf(items) + 16, widthOf(places.map(([, name]) => name))];
        const marginTop = slant * 0.6 + 30;
        return {
          width: Math.max(width, marginLeft + places.length * 30 + slant),
          height: items.length * 21 + marginTop + 6,
          marginLeft,
          marginTop,
          marginBottom: 6,
          marginRight: slant * 0.6,
          padding: 0.04,
          x: {
            axis: "top",
            domain: places.map(([key]) => key),
            tickFormat: (key: string) => new Map(places).get(key),
            tickRotate: -35,
            label: null,
          },
          y: { domain: items, label: null, tickSize: 0 },
          marks: [
            plot.cell(rows, {
              x: keyOf,
              y: "item",
              fill: (row) => `hsl(190 35% ${Math.round(97 - Math.min(1, shareOf(row) * 4) * 40)}%)`,
            }),
            plot.text(
              rows.filter(({ missing }) => missing > 0),
              {
                x: keyOf,
                y: "item",
                text: (row) => (shareOf(row) < 0.005 ? "<1" : showNumber(shareOf(row) * 100, 0)),
              },
            ),
          ],
        };
      }}
    >
      <DataTable
        label={title}
        rows={items}
        atFirst={200}
        columns={[
          {
            head: t("office.charts.item"),
            cell: (item) => (
              <>
                {item}{" "}
                <span class="soft" lang={wording?.language}>
                  {wording?.items[item]?.question}
                </span>
              </>
            ),
          },
          ...places.map(([key, head]) => ({
            head,
            figure: true,
            cell: (item: string) => {
              const row = byItem(item, key);
              return row ? `${row.missing}/${row.n}` : "–";
            },
          })),
        ]}
      />
    </Chart>
  );
}
