import { compareText, groupBy } from "../../../base/ordering.ts";
import type { Instrument } from "../../../questionnaire/instrument.ts";
import { reservedFiles } from "../../../questionnaire/reserved.ts";
import type { Wording } from "../../../questionnaire/wording.ts";
import { flagsCell, scoreCell } from "../../../scoring/cells.ts";
import { namer } from "../names.ts";
import { type ExportScope, responsesOf } from "../scope.ts";
import { wordingsOf } from "../study-labels.ts";
import { type ColumnOf, type StudyTable, tableOf, textColumn } from "../table.ts";
import { itemColumns } from "./item-columns.ts";
import { type Answered, answered, provenanceColumns } from "./provenance-columns.ts";

/** How one instrument's responses are laid out, in its own table and in those that mix instruments. */
export interface Layout {
  id: string;
  /** Its id, made safe as a file's name. */
  name: string;
  title: string;
  columns: ColumnOf<Answered>[];
}

/** Of each of the study's instruments, also one that nobody has answered yet, and of any other that has answers. */
export function layoutsOf(scope: ExportScope): Layout[] {
  const { definition, library } = scope.study;
  const answeredIds = new Set<string>();
  for (const { responses } of scope.members)
    for (const { current } of responses) answeredIds.add(current.instrument);
  const ids = new Set([...definition.instruments.map(({ id }) => id), ...[...answeredIds].sort()]);
  const provenance = provenanceColumns(scope);
  const fileName = namer({ taken: reservedFiles });
  return [...ids].map((id) => {
    const versions = [...library.instruments]
      .filter(([, each]) => each.id === id)
      .sort(([a, first], [b, second]) => second.version - first.version || compareText(a, b))
      .map(([, version]) => version);
    const wordings = wordingsOf(scope.study, id);
    return {
      id,
      // A record's text never chooses the folder that a file goes to.
      name: fileName(id.replace(/[^\w-]/g, "_")),
      title: wordings[0]?.name ?? id,
      columns: [
        ...provenance,
        ...itemColumns(scope, id, versions, wordings),
        ...scoreColumns(versions, wordings),
        flagsColumn,
      ],
    };
  });
}

export function instrumentTable({ members }: ExportScope, { id, name, columns }: Layout): StudyTable {
  return tableOf(name, columns, function* () {
    for (const member of members)
      for (const response of responsesOf(member, id)) yield answered(member, response);
  });
}

export function scoreLabel(column: string, wordings: readonly Wording[]): string {
  return wordings.find(({ scores }) => scores[column])?.scores[column] ?? column;
}

function scoreColumns(versions: readonly Instrument[], wordings: readonly Wording[]): ColumnOf<Answered>[] {
  const rules = groupBy(
    versions.flatMap(({ scores }) => scores),
    ({ column }) => column,
  );
  return [...rules].map(([name, forms]) => ({
    name,
    label: scoreLabel(name, wordings),
    role: "score",
    shared: true,
    ...(forms.some(({ type }) => type === "state") ? { type: "text" } : { type: "decimal", decimals: 3 }),
    cell({ scoring }) {
      const result = scoring.kind === "scored" ? scoring.scores[name] : undefined;
      const score = result && scoreCell(result);
      return score ? { score } : null;
    },
  }));
}

export const flagsColumn = textColumn<Answered>(
  "flags",
  "Scores that make up for missing answers, and the instrument's flags",
  "score",
  ({ scoring }) => (scoring.kind === "scored" ? flagsCell(scoring.scores, scoring.flags) : "unscored"),
  { shared: true },
);
