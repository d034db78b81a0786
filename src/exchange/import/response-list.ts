import type { FaultCode } from "../../base/fault-codes.ts";
import { groupBy } from "../../base/ordering.ts";
import { type Answers, Respondent } from "../../questionnaire/answers.ts";
import { fieldsOf, holdsNumber } from "../../questionnaire/fields.ts";
import { type FieldProblem, readForm, stateWith } from "../../questionnaire/form-state.ts";
import type { Instrument } from "../../questionnaire/instrument.ts";
import { fillerOf, partsOf } from "../../questionnaire/parts.ts";
import { checkPastDate, plainNumber } from "../../study/changes/input-checks.ts";
import { itemsOnPaper, type Outside } from "../../study/drafts/paper.ts";
import { versionIn } from "../../study/ledger/audit-trail.ts";
import { ofKind } from "../../study/ledger/entry.ts";
import { hasFilled, type Ledger, type ParticipantEntry } from "../../study/ledger/ledger.ts";
import type { Study } from "../../study/plan/definition.ts";
import { keyOfForm } from "../../study/schedule/forms.ts";
import { type CellReading, isMissing } from "../tables/cells.ts";
import type { DateOrder } from "../tables/date-spellings.ts";
import { looseKey, plain } from "../tables/plain.ts";
import type { Row, Table } from "../tables/table.ts";
import { answerColumnNames, findAnswerColumns, readAnswers } from "./answer-columns.ts";
import { allNames, Rows } from "./rows.ts";
import { headers, idIn, languageAmong, oneOf, sidesIn, visitHeaders } from "./words.ts";

const columns = {
  ...headers,
  visit: visitHeaders,
  date: ["ended_at", "dato", "datum", "日付", "回答日"],
  respondent: [],
};

export const responseColumns = (instrument: Instrument) => [
  ...allNames(columns),
  ...answerColumnNames(instrument, ""),
];

/** So that one request carries the whole file, and it is stored whole or not at all. */
const mostRows = 3000;

export interface ListedResponse {
  form: Outside;
  participant: ParticipantEntry;
  answers: Answers;
  /** The study has had these very answers, even if they have been corrected or voided since. */
  known: boolean;
}

interface Context {
  study: Study;
  ledger: Ledger;
  today: string;
  dateOrder?: DateOrder;
}

/** Throws the file's first faults, or gives a response for each row and part that has any answer. */
export async function readResponseList(
  table: Table,
  instrument: Instrument,
  { study, ledger, today, dateOrder }: Context,
) {
  const { columns: numeric, passedOver } = await findAnswerColumns(instrument, table, "");
  const written = fieldsOf(instrument).filter((field) => !holdsNumber(field));
  const names: Record<string, readonly string[]> = {
    ...columns,
    ...Object.fromEntries(written.map(({ id }) => [id, []])),
  };
  // An instrument's own column wins over another name for one of ours.
  const own = new Set([...numeric.map(({ name }) => name), ...written.map(({ id }) => id)].map(looseKey));
  for (const name in columns) names[name] = names[name]?.filter((alias) => !own.has(looseKey(alias))) ?? [];
  const rows = await Rows.of(table, names, { needed: ["participant", "visit"], most: mostRows, dateOrder });

  const { visits, languages } = study.definition;
  const visitIn = oneOf(visits.map(({ id, names }) => [id, [id, ...Object.values(names)]]));
  const respondentIn = oneOf([
    ...Respondent.options.map((each) => [each, [each]] as const),
    ["interviewer", ["staff"]] as const,
  ]);
  const languageIn = languageAmong(languages);
  const enrolled = groupBy(ledger.participants, ({ current }) => current.number);
  const earlier = new Set(
    [
      ...ledger.responses,
      ...ofKind("response", ledger.voided),
      ...ledger.participants.flatMap(({ concealed }) => concealed),
    ]
      .flatMap(({ history }) => history.flatMap((record) => versionIn<"response">(record) ?? []))
      .filter((content) => content.instrument === instrument.id)
      .map(markOf),
  );

  function answersIn(row: Row): Answers {
    const { answers, bad } = readAnswers(numeric, row.cells);
    for (const { column, value, allowed } of bad)
      rows.add({ row: row.number, column, value, reason: "not-listed", details: { expected: allowed } });
    for (const { id, type } of written) {
      const answer = rows.read(row, id, type === "date" ? rows.datesOf(id) : textIn);
      if (answer !== undefined) answers[id] = answer;
    }
    return answers;
  }

  function whoseIs(row: Row) {
    const number = plainNumber(rows.need(row, "participant", idIn) ?? "");
    const [participant, namesake] = enrolled.get(number) ?? [];
    if (number && (!participant || namesake))
      rows.refuse(row, "participant", namesake ? "shared-number" : "no-such-number", { number });
    const sides = participant?.current.sides ?? [];
    const given =
      sides.length > 1
        ? rows.need(row, "side", sidesIn)
        : sides.length > 0
          ? (rows.read(row, "side", sidesIn) ?? sides)
          : [];
    const [side = null, other] = given ?? [];
    if (other || (side && !sides.includes(side)))
      rows.refuse(row, "side", other ? "one-knee" : "no-such-side", { number });
    return participant && given && { participant, side };
  }

  const listed: ListedResponse[] = [];
  const slots = new Map<string, number>();
  let empty = 0;
  for (const row of rows.all) {
    const all = answersIn(row);
    if (Object.keys(all).length === 0) {
      empty++;
      continue;
    }
    const [whose, visit, date] = [
      whoseIs(row),
      rows.need(row, "visit", visitIn),
      rows.read(row, "date", rows.datesOf("date")),
    ];
    const language = rows.read(row, "language", languageIn) ?? whose?.participant.current.language ?? "und";
    const respondent = rows.read(row, "respondent", respondentIn) ?? "patient";
    if (!whose || !visit) continue;
    const { participant, side } = whose;
    if (date) rows.check(row, "date", () => checkPastDate(date, participant.current.birthYear, today));

    const taken = new Set<string>();
    for (const { id: part } of partsOf(instrument)) {
      const items = itemsOnPaper(instrument, part, respondent);
      const formState = stateWith(items, all);
      if (Object.keys(formState.entered).length === 0) continue;
      const { answers, problems } = readForm(items, formState, today);
      for (const id of [...Object.keys(answers), ...problems.keys()]) taken.add(id);
      for (const [column, { code }] of problems) {
        rows.add({
          row: row.number,
          column,
          value: String(all[column] ?? ""),
          reason: problemReasons[code] ?? "impossible-answer",
          details: {},
        });
      }
      if (fillerOf(instrument, part) === "patient" && instrument.respondents?.includes(respondent) === false)
        rows.refuse(row, "respondent", "closed-to-respondent");

      const form: Outside = {
        participant: participant.id,
        visit,
        side,
        instrument: instrument.id,
        part,
        source: "import",
        date,
        language,
        inStudysWording: false,
        respondent,
        formState,
      };
      const known = earlier.has(markOf({ ...form, answers }));
      const slot = markOf({ ...form, answers: {} });
      if (slots.has(slot)) rows.refuse(row, "visit", "row-twice", { row: slots.get(slot) ?? 0 });
      else if (!known && hasFilled(participant, form)) {
        rows.refuse(row, "visit", "slot-taken", { number: participant.current.number });
      }
      slots.set(slot, row.number);
      listed.push({ form, participant, answers, known });
    }
    const ticks = new Set(
      fieldsOf(instrument)
        .filter(({ option }) => option !== undefined)
        .map(({ id }) => id),
    );
    for (const [column, value] of Object.entries(all)) {
      if (!taken.has(column) && !(value === 0 && ticks.has(column)))
        rows.add({ row: row.number, column, value: String(value), reason: "not-asked", details: {} });
    }
  }
  rows.throwIfFaulty();
  const answered = new Set(numeric.map(({ name }) => name));
  return {
    listed,
    empty,
    passedOver: [...passedOver, ...rows.passedOver],
    dated: rows.has("date"),
    unused: rows.unused.filter((name) => !answered.has(plain(name))),
  };
}

const problemReasons: Partial<Record<FieldProblem["code"], FaultCode>> = {
  required: "empty-cell",
  "future-date": "future-date",
};

/** An export puts an apostrophe before text that a spreadsheet would run. */
const textIn = (cell: string): CellReading<string> =>
  isMissing(cell)
    ? { kind: "missing" }
    : { kind: "value", value: cell.replace(/^'(?=\s*[=+\-@＝＋－＠])/, "") };

function markOf(
  form: Pick<Outside, "participant" | "visit" | "side" | "instrument" | "part"> & { answers: Answers },
): string {
  return JSON.stringify([
    form.participant,
    form.visit,
    form.side,
    keyOfForm(form),
    Object.entries(form.answers).sort(),
  ]);
}
