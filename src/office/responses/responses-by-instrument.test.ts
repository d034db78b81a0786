import { expect, test } from "vitest";
import { participant, response, study } from "../../../test/support/records.ts";
import { foldLedger } from "../../study/ledger/fold.ts";
import { responsesByInstrument } from "./responses-by-instrument.ts";

test("responses go by study number and then by date, and one whose participant has not arrived comes last", () => {
  const [first, second] = [participant("1101"), participant("1102")];
  const inOrder = [
    response(first, "11111", { endedAt: "2026-01-10T10:00:00+01:00" }),
    response(first, "11111", { visit: "3m" }),
    response(second, "11111"),
    response({ id: "not-arrived" }, "11111"),
  ];
  const ledger = foldLedger([second, first, ...inOrder.toReversed()], study);
  expect(
    responsesByInstrument({ study, ledger })
      .get("eq5d-3l")
      .map(({ id }) => id),
  ).toEqual(inOrder.map(({ id }) => id));
});
