import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { correction, participant, response, state, study, voiding } from "../../../test/support/records.ts";
import { scoreCell } from "../../scoring/cells.ts";
import { foldLedger } from "./fold.ts";

const fold = (...records) => foldLedger(records, study);
const numbers = (ledger) => ledger.participants.map(({ current }) => current.number);
const index = (ledger) => scoreCell(ledger.responses[0].scoring.scores.eq5d_index);
const setAside = (ledger) => ledger.setAside.map(({ reason, record }) => [reason, record.id]);

const anna = participant("1101");
const answer = response(anna, "11221");

describe("any set of records", () => {
  const small = fc.nat(11);
  // Ids come from so small a pool that chains, rivals, cycles and reused ids all turn up.
  const record = fc.tuple(small, small, fc.nat(2), fc.nat(5)).map(([id, other, variant, kind]) => {
    const target = { id: `r${other}` };
    const made = [
      () => participant(`110${variant}`),
      () => response(target, `1111${variant + 1}`),
      () => correction(anna, { number: `120${variant}` }, target),
      () => correction(answer, { answers: state(`2222${variant + 1}`) }, target),
      () => voiding(target),
      () => ({ ...anna, kind: "x-ray" }),
    ][kind]();
    return { ...made, id: `r${id}` };
  });
  const records = fc.array(record, { minLength: 6, maxLength: 24 });
  const seeded = { seed: 20260302, numRuns: 300 };

  test("folds to the same ledger in any order and with any duplicates", () => {
    const arrivals = records.chain((all) =>
      fc.subarray(all).chain((again) => {
        const both = [...all, ...structuredClone(again)];
        return fc.tuple(fc.constant(all), fc.shuffledSubarray(both, { minLength: both.length }));
      }),
    );
    fc.assert(
      fc.property(arrivals, ([all, shuffled]) => void expect(fold(...shuffled)).toEqual(fold(...all))),
      seeded,
    );
  });

  test("has each of its records in exactly one history, or set aside", () => {
    fc.assert(
      fc.property(records, (all) => {
        const ledger = fold(...all);
        const entries = [...ledger.participants, ...ledger.responses, ...ledger.voided];
        const kept = [
          ...entries.flatMap(({ history }) => history),
          ...ledger.setAside.map((each) => each.record),
        ];
        const distinct = new Map(all.map((each) => [JSON.stringify(each), each]));
        expect(kept).toHaveLength(distinct.size);
        expect(kept).toEqual(expect.arrayContaining([...distinct.values()]));
      }),
      seeded,
    );
  });
});

describe("corrections", () => {
  test("a corrected study number keeps the participant's responses", () => {
    const ledger = fold(anna, answer, correction(anna, { number: "1110" }));
    expect(ledger.participants).toMatchObject([
      { id: anna.id, current: { number: "1110" }, responses: [{ id: answer.id }] },
    ]);
  });

  test("the last of a chain counts, even when its clock is the earliest", () => {
    const first = correction(anna, { number: "2" });
    const second = { ...correction(anna, { number: "3" }, first), at: "1999-01-01T00:00:00.000+00:00" };
    const ledger = fold(second, anna, first);
    expect(ledger.participants).toMatchObject([{ current: { number: "3" }, history: [anna, first, second] }]);
    expect(ledger.conflicts).toEqual([]);
  });

  test("two corrections of one record are a conflict until one is voided", () => {
    const [one, other] = [correction(anna, { number: "2" }), correction(anna, { number: "3" })];
    const ledger = fold(anna, one, other);
    const [{ head, rivals }] = ledger.participants;
    expect(ledger.conflicts).toEqual([{ kind: "rival-corrections", entries: [anna.id] }]);
    expect(new Set([head, ...rivals])).toEqual(new Set([one, other]));

    expect(numbers(fold(anna, one, other, voiding(one)))).toEqual(["3"]);
    expect(numbers(fold(anna, one, other, voiding(other)))).toEqual(["2"]);
    expect(fold(anna, one, other, voiding(other)).conflicts).toEqual([]);
  });

  test("voiding a chain's end goes back one step, and voiding its middle changes nothing", () => {
    const first = correction(anna, { number: "2" });
    const second = correction(anna, { number: "3" }, first);
    expect(numbers(fold(anna, first, second, voiding(second)))).toEqual(["2"]);
    const middle = fold(anna, first, second, voiding(first));
    expect([numbers(middle), middle.conflicts]).toEqual([["3"], []]);
  });

  test("one that does not fit its record is set aside", () => {
    const misfit = correction(anna, { birthYear: "long ago" });
    const ledger = fold(anna, misfit);
    expect(ledger.participants[0].current.birthYear).toBe(1950);
    expect(setAside(ledger)).toEqual([["unapplied", misfit.id]]);
  });

  test("those that name each other, themselves or nothing are set aside", () => {
    const named = (id, replaces) => ({ ...correction(anna, { number: "9" }, { id: replaces }), id });
    const ledger = fold(anna, named("a", "b"), named("b", "a"), named("c", "c"), named("d", "absent"));
    expect(numbers(ledger)).toEqual(["1101"]);
    expect(setAside(ledger)).toEqual(["a", "b", "c", "d"].map((id) => ["unapplied", id]));
  });
});

describe("voids", () => {
  test("a voided response leaves its participant, corrections and all", () => {
    const ledger = fold(anna, answer, correction(answer, { visit: "3m" }), voiding(answer));
    expect([ledger.responses, ledger.participants[0].responses]).toEqual([[], []]);
    expect(ledger.voided).toMatchObject([{ id: answer.id }]);
  });

  test("voiding a void brings the record back, and voiding that takes it away again", () => {
    const first = voiding(anna);
    const second = voiding(first);
    expect(numbers(fold(anna, first, second))).toEqual(["1101"]);
    expect(numbers(fold(anna, first, second, voiding(second)))).toEqual([]);
  });

  test("a record voided twice stays so when one void is voided", () => {
    const first = voiding(anna);
    expect(numbers(fold(anna, first, voiding(anna), voiding(first)))).toEqual([]);
  });
});

describe("conflicts", () => {
  test("two responses in a slot are both kept", () => {
    const again = response(anna, "33333");
    const ledger = fold(anna, answer, again);
    expect(ledger.responses).toHaveLength(2);
    expect(ledger.conflicts).toEqual([{ kind: "same-slot", entries: [answer.id, again.id].sort() }]);
    expect(fold(anna, answer, again, voiding(again)).conflicts).toEqual([]);
  });

  test.each([
    { side: "left" },
    { visit: "3m" },
    { part: "2" },
    { participant: "other" },
    { instrument: "koos" },
  ])("a response with %o is in another slot", (difference) =>
    expect(fold(anna, answer, response(anna, "11111", difference)).conflicts).toEqual([]),
  );

  test("two participants with one number are both kept until one is corrected", () => {
    const twin = participant("1101");
    expect(fold(anna, twin).conflicts).toEqual([{ kind: "same-number", entries: [anna.id, twin.id].sort() }]);
    expect(fold(anna, twin, correction(twin, { number: "1102" })).conflicts).toEqual([]);
  });
});

test.each([{ kind: "x-ray" }, { format: 2 }, { content: null }])(
  "a record with %o is kept whole",
  (change) => {
    const unknown = { ...participant("1102"), novelty: [1, 2], ...change };
    const ledger = fold(anna, unknown);
    expect(numbers(ledger)).toEqual(["1101"]);
    expect(ledger.setAside).toEqual([{ reason: "unreadable", record: unknown }]);
  },
);

test("of two different records with one id, one counts and the other is reported", () => {
  const ledger = fold({ ...participant("1102"), id: anna.id }, anna);
  expect([numbers(ledger), setAside(ledger)]).toEqual([["1101"], [["reused-id", anna.id]]]);
});

test("study number 99 comes before 100", () => {
  expect(numbers(fold(participant("100"), participant("99")))).toEqual(["99", "100"]);
});

describe("scores", () => {
  test("come from the corrected codes, not from what the tablet showed", () => {
    // 1 - 0.081 - 0.036 - 0.123
    expect(index(fold(answer))).toBe("0.760");
    const ledger = fold(answer, correction(answer, { answers: state("33333") }));
    // 1 - 0.081 - 0.269 - 0.314 - 0.214 - 0.094 - 0.386 - 0.236
    expect(index(ledger)).toBe("-0.594");
    expect(ledger.responses[0].current.shownScores.eq5d_index).toBe("0.760");
  });

  test.each([
    [{ answers: state("71111") }, "has no code 7"],
    [{ instrumentHash: "absent" }, "has not arrived"],
  ])("are left out, with the reason, for %o", (change, reason) => {
    expect(fold(response(anna, "11111", change)).responses).toMatchObject([
      { scoring: { kind: "unscored", reason: expect.stringContaining(reason) } },
    ]);
  });
});
