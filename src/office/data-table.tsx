import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { t } from "../ui/text/i18n.ts";

export interface ColumnOf<T> {
  head: string;
  /** A second line of the head. */
  under?: string;
  cell: (row: T) => ComponentChildren;
  /** The column holds figures, and is aligned to the right. */
  figure?: boolean;
}

interface Props<T> {
  label: string;
  /** The first column names each row. A column that is `false` is left out. */
  columns: readonly (ColumnOf<T> | false)[];
  rows: readonly T[];
  atFirst?: number;
}

/**
 * The table draws only its first rows until more are asked for, so that a large study costs no more than a
 * small one.
 */
export function DataTable<T>({ label, columns: all, rows, atFirst = 50 }: Props<T>) {
  const times = useSignal(1);
  const limit = atFirst * times.value;
  const columns = all.filter((column) => column !== false);
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls has to take the focus */}
      <section class="scrolls" aria-label={label} tabIndex={0}>
        <table class="data">
          <thead>
            <tr>
              {columns.map(({ head, under, figure }, index) => (
                <th key={index} scope="col" class={figure ? "figure" : undefined}>
                  {head} {under && <div class="soft">{under}</div>}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, limit).map((row, place) => (
              <tr key={place}>
                {columns.map(({ cell, figure }, index) =>
                  index === 0 ? (
                    <th key={index} scope="row">
                      {cell(row)}
                    </th>
                  ) : (
                    <td key={index} class={figure ? "figure" : undefined}>
                      {cell(row)}
                    </td>
                  ),
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {rows.length > limit && (
        <button type="button" class="add more" onClick={() => (times.value *= 4)}>
          {t("shared.action.showMore", { shown: limit, total: rows.length })}
        </button>
      )}
    </>
  );
}
