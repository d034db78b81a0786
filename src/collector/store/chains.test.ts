import fc from "fast-check";
import { sql } from "kysely";
import { expect, test } from "vitest";
import { Clinic, numbersIn } from "../../../test/support/clinic.ts";
import { bundlesOf, Collector } from "../../../test/support/collector.ts";
import { limits, MiB } from "../../base/limits.ts";
import { runsOf } from "../../sealing/chain.ts";
import { Store } from "./store.ts";

const last = 2 ** 31 - 1;
const place = fc.record({
  hash: fc.nat(15).map(String),
  device: fc.constantFrom("a", "b"),
  sequence: fc.constantFrom(1, 2, 3, 4, 5, last - 1, last),
});
const unchecked = (at) => ({
  ...at,
  audience: "site:north",
  bundle: { envelope: { body: "", signature: "" }, payload: "AAAA" },
});

test("the summary agrees with the rows, whatever is stored, moved or lost", async () => {
  const { db, store } = await Collector.start(() => new Date());
  const change = fc.record({ kept: fc.array(place), lost: fc.nat(15).map(String) });
  const agrees = fc.asyncProperty(fc.array(change), async (changes) => {
    await db.deleteFrom("bundles").execute();
    for (const { kept, lost } of changes) {
      await store.keepBundles(kept.map(unchecked), new Date());
      await db.deleteFrom("bundles").where("hash", "=", lost).execute();
    }
    const rows = await db.selectFrom("bundles").select(["device", "sequence"]).execute();
    const expected = ["a", "b"].flatMap((device) => {
      const held = rows.filter((row) => row.device === device).map(({ sequence }) => sequence);
      const twice = held.filter((sequence, index) => held.indexOf(sequence) !== index);
      return held.length > 0 ? [{ device, runs: runsOf(held), forks: runsOf(twice) }] : [];
    });
    expect(await store.chains.all()).toEqual(expected);
    expect(await new Store(db).chains.all()).toEqual(expected);
  });
  await fc.assert(agrees, { numRuns: 30 });
});

test("a long chain takes two rows, and an idle sync asks the bundles only for its end, by hash", async () => {
  const clinic = await Clinic.open();
  const { collector } = clinic;
  const tablet = await clinic.tablet();
  await collector.store.keepBundles(await bundlesOf(tablet, 100), new Date());
  await tablet.sync();
  expect((await sql`SELECT step FROM chain_steps`.execute(collector.db)).rows).toHaveLength(2);

  await sql`ALTER TABLE bundles RENAME COLUMN device TO hidden`.execute(collector.db);
  expect((await tablet.sync()).answer.chains).toEqual({ [tablet.id]: [[1, 100]] });
});

test("rows that go while the collector runs are sent again", async () => {
  const clinic = await Clinic.open();
  const { db, url } = clinic.collector;
  const tablet = await clinic.tablet();
  await tablet.enrol("1", "2", "3", "4");
  await tablet.sync();
  for (const loss of [
    "DELETE FROM bundles WHERE sequence = 2",
    `${url ? "TRUNCATE" : "DELETE FROM"} bundles`,
  ]) {
    await sql.raw(loss).execute(db);
    await tablet.sync();
    expect(numbersIn(await clinic.read())).toEqual(["1", "2", "3", "4"]);
  }
});

test("a summary that has gone wrong is put right at the next start", async () => {
  const clinic = await Clinic.open();
  const tablet = await clinic.tablet();
  await tablet.enrol("1");
  await tablet.sync();
  await sql`UPDATE chain_steps SET sequence = 9 WHERE sequence = 2`.execute(clinic.collector.db);
  await clinic.collector.restart();
  expect((await tablet.sync()).answer.chains).toEqual({ [tablet.id]: [[1, 1]] });
});

test.each([
  // As base64, two of 1.4 MiB take 3.73 MiB.
  [1.4 * MiB, [2, 1]],
  [1.5 * MiB, [1, 1, 1]],
  [limits.sealedBundleBytes, [1, 1]],
])("bundles of %i bytes come in pages of %j", async (bytes, expected) => {
  const clinic = await Clinic.open();
  const count = expected.reduce((a, b) => a + b);
  await clinic.collector.store.keepBundles(await bundlesOf(await clinic.tablet(), count, bytes), new Date());
  const pages = [];
  const admin = clinic.newAdmin(async (request, forward) => {
    const response = await forward(request);
    pages.push((await response.clone().json()).bundles.length);
    return response;
  });
  await admin.sync();
  expect([pages, admin.replica.bundles.size]).toEqual([expected, count]);
});
