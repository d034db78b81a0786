import { sql } from "kysely";
import { expect, test } from "vitest";
import { Clinic } from "../../../test/support/clinic.ts";
import { bundlesOf } from "../../../test/support/collector.ts";
import { Batcher } from "./batcher.ts";

test("those who ask together share a turn, and one who asks during it waits for the next", async () => {
  let late = null;
  const turns = new Batcher(async (items) => {
    late ??= turns.join("c");
    return items.join("");
  });
  expect([...(await Promise.all([turns.join("a"), turns.join("b")])), await late]).toEqual(["ab", "ab", "c"]);
});

test("a bundle that the database refuses fails alone, though others would have shared its commit", async () => {
  const clinic = await Clinic.open();
  const { db, store, url } = clinic.collector;
  const bundles = await bundlesOf(await clinic.tablet(), 3);
  const refuse = url
    ? sql`ALTER TABLE bundles ADD CHECK (sequence <> 2)`
    : sql`CREATE TRIGGER refuse AFTER INSERT ON bundles WHEN NEW.sequence = 2 BEGIN SELECT RAISE(ABORT, 'no'); END`;
  await refuse.execute(db);
  const results = await Promise.allSettled(bundles.map((each) => store.keepBundles([each], new Date())));
  expect(results.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled"]);
  expect((await store.chains.all())[0].runs).toEqual([
    [1, 1],
    [3, 3],
  ]);
});
