import { expect, test } from "vitest";
import { Clinic } from "../../../test/support/clinic.ts";
import { csvFrom } from "../../../test/support/files/savings.ts";
import { openOffice } from "../../../test/support/office-session.ts";
import { nurse } from "../../../test/support/plan.ts";
import { state } from "../../../test/support/records.ts";
import { participantColumns, readParticipantList } from "../../exchange/import/participant-list.ts";
import { readResponseList, responseColumns } from "../../exchange/import/response-list.ts";
import { openTable } from "../../exchange/tables/open-table.ts";
import { summarise } from "../../study/ledger/roster.ts";
import { instrumentOf } from "../../study/plan/definition.ts";
import { writeParticipants, writeResponses } from "./import-records.ts";

const today = "2026-03-02";
const tableOf = (rows, columns) =>
  openTable({ name: "list.csv", chunks: () => [csvFrom(rows)] }, { columns });

/** An office whose two imports each take rows, and give the number that they report as imported. */
async function importing() {
  const clinic = await Clinic.open();
  const session = await openOffice(clinic);
  session.author.value = nurse.id;
  const participants = (...rows) =>
    session.write(async (batch, { study, ledger }) => {
      const table = await tableOf(
        [["participant", "site", "birth_year", "sex", "side", "surgery"], ...rows],
        participantColumns,
      );
      const { listed } = await readParticipantList(table, {
        study,
        roster: ledger.participants.map(summarise),
        today,
      });
      return writeParticipants(batch, listed);
    });
  const responses = (...rows) =>
    session.write(async (batch, { study, ledger }) => {
      const eq5d = instrumentOf(study, "eq5d-3l");
      const table = await tableOf(
        [["participant", "visit", "date", ...Object.keys(state("11111")), "eq_vas"], ...rows],
        responseColumns(eq5d),
      );
      return writeResponses(
        batch,
        (await readResponseList(table, eq5d, { study, ledger, today })).listed,
        study,
      );
    });
  return { clinic, participants, responses };
}
const row = (number, surgery = "") => [number, "north", "1948", "female", "right", surgery];

test("a list imported again adds only its new participants and new surgeries", async () => {
  const { clinic, participants } = await importing();
  expect(await participants(row("1101", "2026-02-13"), row("1102"))).toBe(2);
  expect(await participants(row("1101", "2026-02-13"), row("1102", "2026-02-20"), row("1103"))).toBe(1);
  const { ledger } = await clinic.read();
  expect(
    ledger.participants.map(({ current, events }) => [
      current.number,
      ...events.map((each) => each.current.date),
    ]),
  ).toEqual([["1101", "2026-02-13"], ["1102", "2026-02-20"], ["1103"]]);
});

test("a response is stored as imported by its author, and only once", async () => {
  const { clinic, participants, responses } = await importing();
  await participants(row("1101"));
  const answers = ["1101", "before", "2026-01-13", ..."11221", "70"];
  expect([await responses(answers), await responses(answers)]).toEqual([1, 0]);
  const { ledger } = await clinic.read();
  expect(ledger.responses.map(({ current }) => current)).toMatchObject([
    { source: "import", staff: nurse.id, visit: "before", answers: { ...state("11221"), eq_vas: 70 } },
  ]);
});
