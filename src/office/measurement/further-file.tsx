import type { Signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import {
  readVisitTable,
  repeatsIn,
  slotColumns,
  type VisitTable,
  visitKey,
} from "../../exchange/import/visit-table.ts";
import type { Study } from "../../study/plan/definition.ts";
import { Notice } from "../../ui/controls/notice.tsx";
import { t } from "../../ui/text/i18n.ts";
import { nameOfVisit } from "../../ui/text/names.ts";
import { TableFile } from "../import/table-file.tsx";

interface Props {
  study: Study;
  /** The visit that is measured. */
  at: string;
  chosen: Signal<VisitTable | null>;
}

/** Reads a file of scores that were made elsewhere. The scores stay in this page, and are not stored. */
export function FurtherFile(props: Props) {
  const { visits } = props.study.definition;
  const ids = new Map([
    ...visits.flatMap(({ id, names }) => Object.values(names).map((name) => [visitKey(name), id] as const)),
    ...visits.map(({ id }) => [visitKey(id), id] as const),
  ]);
  return (
    <TableFile
      label={t("statistics.file.label")}
      hint={t("statistics.file.hint")}
      columns={slotColumns}
      read={(table) =>
        readVisitTable(table, { visitOf: (cell) => ids.get(visitKey(cell)) ?? visitKey(cell) })
      }
    >
      {({ read }, done) => <InUse {...props} file={read} onRemove={done} />}
    </TableFile>
  );
}

function InUse({ study, at, chosen, file, onRemove }: Props & { file: VisitTable; onRemove: () => void }) {
  useEffect(() => {
    chosen.value = file;
    return () => {
      chosen.value = null;
    };
  }, [file]);
  const offered = file.further.filter((column) => column.offered);
  const repeated = repeatsIn(file, at).length;
  const warnings = [
    offered.length === 0 && t("statistics.file.noNumbers"),
    !file.lines.some(({ visit }) => visit === at) &&
      t("statistics.file.noVisit", { visit: nameOfVisit(study, at), id: at }),
    repeated > 0 && t("statistics.file.repeated", { number: repeated }),
    ...offered.map(({ column, fault }) => fault && t("statistics.file.notANumber", { column, ...fault })),
  ];
  return (
    <>
      {warnings.map(
        (text, index) =>
          text && (
            <Notice key={index} tone="warning">
              {text}
            </Notice>
          ),
      )}
      <div class="row">
        <button type="button" onClick={onRemove}>
          {t("statistics.file.remove", { file: file.name })}
        </button>
      </div>
    </>
  );
}
