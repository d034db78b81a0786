import { groupBy } from "../../base/ordering.ts";
import type { Side } from "../../questionnaire/side.ts";
import {
  checkBirthYear,
  checkEventDate,
  checkNumber,
  checkPastDate,
} from "../../study/changes/input-checks.ts";
import type { Withdrawn } from "../../study/ledger/ledger.ts";
import type { ParticipantSummary } from "../../study/ledger/roster.ts";
import type { Study } from "../../study/plan/definition.ts";
import type { Content } from "../../study/records/kinds.ts";
import { isAboutKnees } from "../../study/schedule/forms.ts";
import { dateOfEvent } from "../../study/schedule/schedule.ts";
import { type CellReading, numberIn } from "../tables/cells.ts";
import type { DateOrder } from "../tables/date-spellings.ts";
import type { Row, Table } from "../tables/table.ts";
import { type PassedOver, rivalColumns } from "./rival-columns.ts";
import { allNames, Rows } from "./rows.ts";
import { headers, idIn, languageAmong, oneOf, sexIn, sidesIn } from "./words.ts";

const columns = {
  ...headers,
  site: ["hospital", "centre", "center", "studiested", "sykehus", "zentrum", "klinik", "施設", "病院"],
  surgeon: ["kirurg", "operatør", "operateur", "chirurg", "執刀医", "術者"],
  birth_year: [
    "year of birth",
    "born",
    "fødselsår",
    "født",
    "geburtsjahr",
    "jahrgang",
    "生年",
    "date of birth",
    "birth date",
    "fødselsdato",
    "geburtsdatum",
    "生年月日",
  ],
  sex: ["gender", "kjønn", "geschlecht", "性別"],
  enrolled_on: ["enrolled", "inkludert", "inklusjonsdato", "einschlussdatum", "登録日"],
  surgery: ["surgery date", "date of surgery", "operasjonsdato", "operationsdatum", "op-datum", "手術日"],
  surgery_right: [],
  surgery_left: [],
};
type Name = keyof typeof columns;

export const participantColumns = allNames(columns);

/** So that one request carries the whole list, and it is stored whole or not at all. */
const mostRows = 5000;

export interface Listed {
  content: Content<"participant">;
  /** Those that the study does not have yet. */
  surgeries: { side: Side | null; date: string }[];
  /** The id of the participant, if they are in the study already. */
  known: string | undefined;
}

interface Context {
  study: Study;
  roster: readonly ParticipantSummary[];
  withdrawn?: readonly Withdrawn[];
  today: string;
  dateOrder?: DateOrder;
}

/** Throws the file's first faults, or gives all of it. One number on two rows is one participant with two knees. */
export async function readParticipantList(
  table: Table,
  context: Context,
): Promise<{ listed: Listed[]; unused: string[]; passedOver: readonly PassedOver[] }> {
  const { study, roster, dateOrder } = context;
  const needed: Name[] = ["participant", "birth_year", "sex"];
  if (study.definition.sites.length > 1) needed.push("site");
  if (isAboutKnees(study)) needed.push("side");
  const rows = await Rows.of(table, columns, { needed, most: mostRows, dateOrder });
  const readRow = rowReader(rows, context);

  const byNumber = new Map<string, Listed & { row: Row }>();
  for (const row of rows.all) {
    const read = readRow(row);
    if (!read) continue;
    const { content, surgeries } = read;
    const first = byNumber.get(content.number);
    const isOtherKnee =
      first && content.sides.length > 0 && !content.sides.some((side) => first.content.sides.includes(side));
    if (!first) byNumber.set(content.number, { content, surgeries, known: undefined, row });
    else if (!isOtherKnee || differing(first.content, content))
      rows.refuse(row, "participant", "listed-twice", { row: first.row.number });
    else {
      first.content.sides = ["right", "left"];
      first.surgeries.push(...surgeries);
    }
  }

  const enrolled = groupBy(roster, ({ current }) => current.number);
  for (const [number, each] of byNumber) {
    if (context.withdrawn?.some(({ current }) => current.number === number))
      rows.refuse(each.row, "participant", "withdrawn-number", { number });
    const [known] = enrolled.get(number) ?? [];
    if (!known) continue;
    const otherSide = each.content.sides.some((side) => !known.current.sides.includes(side));
    const column = differing(known.current, each.content) ?? (otherSide ? "side" : undefined);
    if (column) rows.refuse(each.row, column, "enrolled-otherwise", { number });
    each.known = known.id;
    each.surgeries = each.surgeries.filter(({ side, date }) => {
      const held = dateOfEvent(known, ["surgery"], side);
      if (held && held !== date)
        rows.refuse(
          each.row,
          side && !rows.has("surgery") ? `surgery_${side}` : "surgery",
          "enrolled-otherwise",
          { number },
        );
      return !held;
    });
  }
  rows.throwIfFaulty();
  return {
    listed: [...byNumber.values()].map(({ row: _, ...each }) => each),
    unused: rows.unused,
    passedOver: rows.passedOver,
  };
}

function differing(a: Content<"participant">, b: Content<"participant">): Name | undefined {
  return a.site !== b.site
    ? "site"
    : a.birthYear !== b.birthYear
      ? "birth_year"
      : a.sex !== b.sex
        ? "sex"
        : undefined;
}

function rowReader(
  rows: Rows<Name>,
  { study, today }: Context,
): (row: Row) => Omit<Listed, "known"> | undefined {
  const { sites, surgeons, languages } = study.definition;
  const named = (things: readonly { id: string; name: string }[]) =>
    oneOf(things.map(({ id, name }) => [id, [id, name]]));
  const [siteIn, languageIn] = [named(sites), languageAmong(languages)];
  const surgeonsAt = new Map(sites.map(({ id }) => [id, named(surgeons.filter(({ site }) => site === id))]));
  /** Of a whole date of birth, only the year is kept. */
  function yearIn(cell: string): CellReading<string> {
    const number = numberIn(cell);
    if (number.kind === "value" && number.value < 10_000)
      return { kind: "value", value: String(number.value) };
    const date = rows.datesOf("birth_year")(cell);
    if (date.kind === "fault" && date.reason === "not-a-date") return { kind: "value", value: cell };
    return date.kind === "value" ? { kind: "value", value: date.value.slice(0, 4) } : date;
  }

  return (row) => {
    const [typedNumber, year] = [rows.need(row, "participant", idIn), rows.need(row, "birth_year", yearIn)];
    const number = typedNumber && rows.check(row, "participant", () => checkNumber(typedNumber));
    const birthYear = year && rows.check(row, "birth_year", () => checkBirthYear(year, today));
    const site =
      sites.length > 1 ? rows.need(row, "site", siteIn) : (rows.read(row, "site", siteIn) ?? sites[0]?.id);
    const surgeonIn = surgeonsAt.get(site ?? "");
    const surgeon = (surgeonIn && rows.read(row, "surgeon", surgeonIn)) ?? null;
    const sex = rows.need(row, "sex", sexIn);
    const sides = isAboutKnees(study) ? rows.need(row, "side", sidesIn) : [];
    const language = rows.read(row, "language", languageIn) ?? null;
    const dateOf = (name: Name) => {
      const date = rows.read(row, name, rows.datesOf(name));
      const [born, isPast] = [birthYear || 0, name === "enrolled_on"];
      if (date)
        rows.check(row, name, () =>
          isPast ? checkPastDate(date, born, today) : checkEventDate("surgery", date, born, today),
        );
      return date;
    };
    const enrolledOn = dateOf("enrolled_on") ?? today;
    const dates = { any: dateOf("surgery"), right: dateOf("surgery_right"), left: dateOf("surgery_left") };
    if (!number || !birthYear || !site || !sex || !sides) return undefined;

    for (const side of ["right", "left"] as const) {
      if (dates[side] && !sides.includes(side))
        rows.refuse(row, `surgery_${side}`, "no-such-side", { number });
    }
    const surgeries = (sides.length > 0 ? sides : [null]).flatMap((side) => {
      const date = (side && dates[side]) ?? dates.any;
      return date ? [{ side, date }] : [];
    });
    const [side] = sides;
    if (side && dates.any && !surgeries.some(({ date }) => date === dates.any)) {
      const [read, ignored] = [rows.heading(`surgery_${side}`), rows.heading("surgery")];
      throw rivalColumns(rows.table.name, { meaning: "surgery", read, ignored }, row.number);
    }
    return {
      content: { number, site, surgeon, sides: [...sides], birthYear, sex, language, enrolledOn },
      surgeries,
    };
  };
}
