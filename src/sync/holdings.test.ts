import fc from "fast-check";
import { expect, test } from "vitest";
import { runsOf } from "../sealing/chain.ts";
import { Holdings } from "./holdings.ts";

const place = (sequence, version = "") => ({ device: "a", sequence, hash: `${sequence}${version}` });

test("the summary is the same as one made afresh, whatever the order and repeats", () => {
  const places = fc.array(
    fc.tuple(fc.integer({ min: 1, max: 12 }), fc.constantFrom("", "", "", "b")).map((each) => place(...each)),
    { minLength: 1, maxLength: 30 },
  );
  fc.assert(
    fc.property(places, fc.integer({ min: 0, max: 13 }), (all, highest) => {
      const holdings = new Holdings(all);
      const hashes = (some) => [...new Set(some.map(({ hash }) => hash))].sort();
      expect(holdings.chains()).toEqual({ a: runsOf(all.map(({ sequence }) => sequence)) });
      expect(holdings.size).toBe(hashes(all).length);
      expect(holdings.hashesIn("a").sort()).toEqual(hashes(all));
      expect(holdings.countUpTo("a", highest)).toBe(hashes(all.filter((p) => p.sequence <= highest)).length);
    }),
    { seed: 1 },
  );
});

test("each end, both sides of a fork and the place before it are named by hash", () => {
  const holdings = new Holdings([1, 2, 3, 4, 5, 8].map((sequence) => place(sequence)));
  holdings.add([place(3, "b")]);
  expect(holdings.doubtful().sort()).toEqual(["2", "3", "3b", "5", "8"]);
});
