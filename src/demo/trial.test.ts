import { expect, test } from "vitest";
import { now, openPlan } from "../../test/support/records.ts";
import { foldLedger } from "../study/ledger/fold.ts";
import { demoPlan } from "./study.ts";
import { trialRecords } from "./trial.ts";

const study = await openPlan(await demoPlan());
const made = (count) => foldLedger([...trialRecords(count, study, now).values()].flat(), study);

test("the made-up trial has drop-out, skipped items and each kind of conflict, and all of it is scored", () => {
  const { participants, responses, conflicts, setAside } = made(200);
  expect(new Set(participants.map(({ current }) => current.number)).size).toBe(200);
  expect(participants.flatMap(({ events }) => events.map(({ current }) => current.event))).toContain(
    "withdrawal",
  );
  expect(responses.some(({ current }) => current.instrument === "koos" && current.skipped.length > 0)).toBe(
    true,
  );
  expect(new Set(conflicts.map(({ kind }) => kind)).size).toBe(3);
  expect([setAside, responses.filter(({ scoring }) => scoring.kind !== "scored")]).toEqual([[], []]);
});

test("it has the same answers each time", () => {
  const answers = () =>
    made(6)
      .responses.map(({ current }) => JSON.stringify(current.answers))
      .sort();
  expect(answers()).toEqual(answers());
});
