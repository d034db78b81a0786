import type { Cell } from "../../analysis/cohort.ts";
import { showAsGiven, showCount } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";
import type { ColumnOf } from "../data-table.tsx";
import { widthOf } from "./chart-style.ts";

type Place = Pick<Cell, "visit" | "group">;

export interface Props<Row> {
  rows: readonly Row[];
  /** Names a visit and a group. */
  nameOf: (row: Place) => string;
  subject: string;
  file: string;
}

export const width = 860;
export const keyOf = ({ visit, group }: Place) => `${visit} ${group}`;

/**
 * Every chart has a line for each visit and group, named at its left, so that none needs a legend or colour.
 */
export function rowLayout<Row extends Place>(
  rows: readonly Row[],
  label: (row: Row) => string,
  lineHeight = 30,
) {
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

export const axis = (label: string) =>
  ({
    label,
    labelAnchor: "center",
    labelArrow: false,
    labelOffset: 42,
    grid: true,
    tickFormat: showAsGiven,
  }) as const;

export function firstColumns<Row extends Place & { n: number }>(
  nameOf: Props<never>["nameOf"],
): ColumnOf<Row>[] {
  return [
    { head: t("shared.schedule.visit"), cell: nameOf },
    { head: "n", figure: true, cell: ({ n }) => showCount(n) },
  ];
}
