import { expect, test } from "vitest";
import { origin, participant, response, study } from "../../../test/support/records.ts";
import { foldLedger } from "../ledger/fold.ts";
import { summarise } from "../ledger/roster.ts";
import { newRecord } from "../records/records.ts";
import { scheduleOf } from "./schedule.ts";

const anna = participant("1101", { sides: ["right", "left"] });
const event = (event, date, side = null, visit = null) =>
  newRecord("event", { participant: anna.id, event, date, side, visit, note: "" }, origin);

// Three months on is 30 April, and the window is 14 days either side.
const surgery = event("surgery", "2026-01-31", "right");
const bothKnees = event("surgery", "2026-01-31");

function schedule(today, records, changes = {}) {
  const [entry] = foldLedger([anna, ...records], study).participants;
  return scheduleOf(summarise(entry), { ...study, definition: { ...study.definition, ...changes } }, today);
}

/** For the right knee, then the left. */
const statuses = (visit, ...rest) =>
  schedule(...rest)
    .filter((each) => each.visit === visit)
    .map(({ status }) => status);

test.each([
  ["2026-04-15", "upcoming"],
  ["2026-04-16", "due"],
  ["2026-05-14", "due"],
  ["2026-05-15", "overdue"],
  // The 12-month window opens 60 days before 31 January.
  ["2026-12-01", "overdue"],
  ["2026-12-02", "missed"],
])("on %s the 3-month visit is %s, and the other knee still awaits surgery", (today, status) => {
  expect(statuses("3m", today, [surgery])).toEqual([status, "awaits-surgery"]);
});

test("the visit before surgery is due through the day of surgery, and never late", () => {
  expect(statuses("before", "2026-01-31", [surgery])).toEqual(["due", "due"]);
  expect(statuses("before", "2026-02-01", [surgery])).toEqual(["missed", "due"]);
});

test("a tablet whose date lags the enrolment still offers the visit before surgery", () => {
  expect(statuses("before", "2026-01-04", [])).toEqual(["due", "due"]);
});

test("two knees have two schedules", () => {
  const visits = schedule("2026-05-01", [surgery, event("surgery", "2026-06-15", "left")]);
  const targets = visits.filter(({ visit }) => visit === "3m").map(({ window }) => window.target);
  expect(targets).toEqual(["2026-04-30", "2026-09-15"]);
});

test("a visit is done once each instrument has a response for that knee", () => {
  const first = response(anna, "11111");
  expect(schedule("2026-01-10", [first])[0]).toMatchObject({
    status: "due",
    remaining: [{ key: "pain-vas" }],
  });
  const second = response(anna, "11111", { instrument: "pain-vas" });
  expect(statuses("before", "2026-01-10", [first, second])).toEqual(["done", "due"]);
});

test("a visit that has passed with some of its forms is partly done, not missed", () => {
  expect(statuses("before", "2026-02-01", [bothKnees, response(anna, "11111")])).toEqual([
    "partly-done",
    "missed",
  ]);
});

test("a visit can count from enrolment", () => {
  const timing = { kind: "after-enrolment", months: 1, days: 7, windowDays: 2 };
  const visits = [{ id: "check", names: {}, timing, instruments: ["pain-vas"] }];
  expect(schedule("2026-01-10", [], { visits })[0].window).toEqual({
    opens: "2026-02-10",
    target: "2026-02-12",
    closes: "2026-02-14",
  });
});

test("a revision stops only its own knee, and only where the study says so", () => {
  const records = [bothKnees, event("revision", "2026-03-01", "right")];
  expect(statuses("3m", "2026-05-01", records)).toEqual(["stopped", "due"]);
  expect(statuses("3m", "2026-05-01", records, { afterRevision: "continue" })).toEqual(["due", "due"]);
});

test("a withdrawal stops later visits from its date, and leaves earlier ones missed", () => {
  const records = [bothKnees, event("withdrawal", "2026-06-01")];
  expect(statuses("12m", "2026-05-31", records)).toEqual(["upcoming", "upcoming"]);
  expect(statuses("12m", "2026-06-01", records)).toEqual(["stopped", "stopped"]);
  expect(statuses("3m", "2026-06-01", records)).toEqual(["missed", "missed"]);
});

test("a death stops both knees, even when it was entered for one", () => {
  const records = [bothKnees, event("death", "2026-03-01", "right")];
  expect(statuses("3m", "2026-05-01", records)).toEqual(["stopped", "stopped"]);
});

test("a visit marked as missed is so for the knee named, or for both when none is", () => {
  const marked = (side) => [bothKnees, event("missed-visit", "2026-04-30", side, "3m")];
  expect(statuses("3m", "2026-05-01", marked("left"))).toEqual(["due", "missed"]);
  expect(statuses("3m", "2026-05-01", marked(null))).toEqual(["missed", "missed"]);
});
