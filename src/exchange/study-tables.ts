import { fieldsOf } from "../questionnaire/fields.ts";
import { textsIn } from "../questionnaire/strings.ts";
import { flagsCell, scoreCell } from "../scoring/cells.ts";
import type { Study } from "../study/definition.ts";
import type { Ledger, ParticipantEntry, ResponseEntry, Scoring } from "../study/ledger.ts";
import type { Library } from "../study/library.ts";
import { compareNumbers, compareText, groupBy } from "../study/ordering.ts";
import { asText, csvLine } from "./csv.ts";

/** A score is a figure already rounded; a string is somebody's text. Only text needs guarding. */
export type Cell = string | number | { score: string } | null;

export interface StudyTable {
  /** The file's name, without its ending. */
  name: string;
  columns: string[];
  /** Made as they are asked for, so that a large study's cells are never all in memory. */
  rows(): Iterable<Cell[]>;
}

export interface ResponseRow {
  response: ResponseEntry;
  /** Undefined when the record that enrolled them has not arrived. */
  participant: ParticipantEntry | undefined;
  conflict: string;
}

/** Every standing response, with its other parts, by study number and then by time. */
export function responseRows(ledger: Ledger): ResponseRow[] {
  const participants = new Map(ledger.participants.map((participant) => [participant.id, participant]));
  const conflictsOf = conflictsByEntry(ledger);
  return ledger.responses
    .filter(({ leads }) => leads)
    .map((response) => ({
      response,
      participant: participants.get(response.current.participant),
      conflict: conflictsOf(...response.parts.map(({ id }) => id), response.current.participant),
    }))
    .sort(
      (a, b) =>
        compareNumbers(a.participant?.current.number ?? "", b.participant?.current.number ?? "") ||
        Date.parse(a.response.current.endedAt) - Date.parse(b.response.current.endedAt),
    );
}

function conflictsByEntry(ledger: Ledger): (...ids: string[]) => string {
  const pairs = ledger.conflicts.flatMap(({ kind, entries }) => entries.map((id) => ({ id, kind })));
  const byEntry = groupBy(pairs, ({ id }) => id);
  return (...ids) =>
    [...new Set(ids.flatMap((id) => byEntry.get(id) ?? []).map(({ kind }) => kind))].join(" ");
}

const statusTexts = {
  "model-written": "model-written, not validated",
  licensed: "licensed",
  unknown: "unknown: not shown by Venterom",
  "study-written": "written by the study",
};

const shownFor = ({ parts }: ResponseEntry) =>
  parts.flatMap(({ current }) => [current.wording, ...current.otherWordings]);
const joined = (texts: (string | undefined)[]) => [...new Set(texts)].filter(Boolean).join("; ");

// Scripts rely on these names. A later version may add columns, and never renames or drops one.
const provenance: Record<string, (row: ResponseRow, scoring: Scoring, library: Library) => Cell> = {
  participant: ({ participant }) => participant?.current.number ?? null,
  site: ({ participant }) => participant?.current.site ?? null,
  visit: ({ response }) => response.current.visit,
  side: ({ response }) => response.current.side,
  language: ({ response }) => response.current.wording.language,
  other_languages: ({ response }) => response.current.otherWordings.map(({ language }) => language).join(" "),
  respondent: ({ response }) => response.current.respondent,
  source: ({ response }) => response.current.source,
  started_at: ({ response }) => response.current.startedAt,
  ended_at: ({ response }) => response.current.endedAt,
  staff: ({ response }) => response.current.staff,
  device: ({ response }) => response.history[0]?.device ?? null,
  response_id: ({ response }) => response.id,
  participant_id: ({ response }) => response.current.participant,
  instrument_version: ({ response }) => response.current.instrumentVersion,
  wording_status: ({ response }) => joined(shownFor(response).map(({ status }) => statusTexts[status])),
  // The prefix keeps a hash that starts with "-" from being taken for a formula.
  wording_hash: ({ response }) => `sha256:${response.current.wording.hash}`,
  wording_licence: ({ response }, _, { wordings }) =>
    joined(shownFor(response).map(({ hash }) => wordings.get(hash)?.licence)),
  value_set: (_, scoring) => (scoring.kind === "scored" ? scoring.valueSet : null),
  corrected: ({ response }) => (response.parts.every(({ head, id }) => head.id === id) ? 0 : 1),
  conflict: ({ conflict }) => conflict,
  skipped: ({ response }) => response.parts.flatMap(({ current }) => current.skipped).join(" "),
  confirmed: ({ response }) => response.parts.flatMap(({ current }) => current.confirmed ?? []).join(" "),
  parts: ({ response }) =>
    response.parts.flatMap(({ id, current }) => (current.part ? `${current.part}:${id}` : [])).join(" "),
};

/** A table for each instrument, also one that nobody has answered yet, and one of participants. */
export function studyTables(study: Study, ledger: Ledger): StudyTable[] {
  const rows = groupBy(responseRows(ledger), ({ response }) => response.current.instrument);
  const ids = new Set([...study.definition.instruments.map(({ id }) => id), ...rows.keys()]);
  return [
    ...[...ids].map((id) => instrumentTable(study, id, rows.get(id) ?? [])),
    participantTable(study, ledger),
    wordingTable(study),
  ];
}

function instrumentTable({ library }: Study, id: string, rows: readonly ResponseRow[]): StudyTable {
  const versions = [...library.instruments.values()]
    .filter((each) => each.id === id)
    .sort((a, b) => b.version - a.version);
  // Answers are written even where their definition is missing and they cannot be scored.
  const items = new Set(versions.flatMap((version) => fieldsOf(version).map((field) => field.id)));
  for (const { response } of rows) for (const item in response.answers) items.add(item);
  const scoreColumns = new Set(versions.flatMap((version) => version.scores.map(({ column }) => column)));
  return {
    // A record's text never chooses the folder that a file goes to.
    name: id.replace(/[^\w-]/g, "_"),
    columns: [...Object.keys(provenance), ...items, ...scoreColumns, "flags"],
    *rows() {
      for (const row of rows) {
        const { answers, scoring } = row.response;
        const scores = scoring.kind === "scored" ? scoring.scores : {};
        yield [
          ...Object.values(provenance).map((cellOf) => cellOf(row, scoring, library)),
          ...[...items].map((item) => answers[item] ?? null),
          ...[...scoreColumns].map((column) =>
            scores[column] ? { score: scoreCell(scores[column]) } : null,
          ),
          scoring.kind === "scored" ? flagsCell(scores, scoring.flags) : "unscored",
        ];
      }
    },
  };
}

function participantTable({ definition }: Study, ledger: Ledger): StudyTable {
  const conflictsOf = conflictsByEntry(ledger);
  return {
    name: "participants",
    columns: [
      "participant",
      "site",
      "site_name",
      "surgeon",
      "sides",
      "birth_year",
      "sex",
      "enrolled_on",
      "participant_id",
      "conflict",
    ],
    rows: () =>
      ledger.participants.map(({ id, current }) => [
        current.number,
        current.site,
        definition.sites.find((site) => site.id === current.site)?.name ?? null,
        current.surgeon,
        current.sides.join(" "),
        current.birthYear,
        current.sex,
        current.enrolledOn,
        id,
        conflictsOf(id),
      ]),
  };
}

/** Every text that the study has ever published, so that `wording_hash` leads to the very words. */
function wordingTable({ library }: Study): StudyTable {
  return {
    name: "wordings",
    columns: [
      "instrument",
      "language",
      "wording_status",
      "wording_hash",
      "wording_licence",
      "copyright",
      "key",
      "text",
    ],
    rows: () =>
      [...library.wordings]
        .sort(([a, first], [b, second]) =>
          compareText(
            `${first.instrument} ${first.language} ${a}`,
            `${second.instrument} ${second.language} ${b}`,
          ),
        )
        .flatMap(([hash, wording]) => {
          const { instrument, language, status, licence = null, copyright = null } = wording;
          return [...textsIn(wording)].map((entry) => [
            instrument,
            language,
            statusTexts[status],
            `sha256:${hash}`,
            licence,
            copyright,
            ...entry,
          ]);
        }),
  };
}

function textOf(cell: Cell): string {
  if (cell === null) return "";
  if (typeof cell === "string") return asText(cell);
  return typeof cell === "number" ? String(cell) : cell.score;
}

/** The file's text, in parts of a size that suits a write. */
export function* csvParts({ columns, rows }: StudyTable): Generator<string> {
  let part = csvLine(columns.map(textOf));
  for (const row of rows()) {
    part += csvLine(row.map(textOf));
    if (part.length < 65_536) continue;
    yield part;
    part = "";
  }
  yield part;
}

export function csvOf(table: StudyTable): string {
  return [...csvParts(table)].join("");
}
