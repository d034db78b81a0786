import { readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { sql } from "kysely";
import { test as always, expect } from "vitest";
import { Clinic } from "../../../test/support/clinic.ts";
import { temporaryFolder } from "../../../test/support/collector.ts";
import { postgresServer } from "../../../test/support/postgres.ts";
import { databaseIn, openEmbedded } from "./embedded.ts";
import { Store } from "./store.ts";

const test = always.skipIf(postgresServer);

async function expectRefusal(folder, code) {
  const before = readFileSync(databaseIn(folder));
  for (const mode of ["create", "existing"]) {
    await expect(openEmbedded(folder, mode)).rejects.toMatchObject({
      code,
      message: expect.stringContaining(databaseIn(folder)),
    });
  }
  expect(readFileSync(databaseIn(folder)).equals(before)).toBe(true);
}

test("a reader sees the study and the same collector key while the collector runs", async () => {
  const { collector, key } = await Clinic.open();
  const reader = new Store(await openEmbedded(collector.folder, "existing"));
  expect((await reader.trust()).study).toBe(key.signer.id);
  expect((await reader.signer()).id).toBe((await collector.store.signer()).id);
  await reader.close();
});

test("a restored backup commits durably and lets readers in, like the original", async () => {
  const { collector } = await Clinic.open();
  const db = await openEmbedded(await collector.backUp(), "create");
  expect((await sql`PRAGMA journal_mode`.execute(db)).rows).toEqual([{ journal_mode: "wal" }]);
  expect((await sql`PRAGMA synchronous`.execute(db)).rows).toEqual([{ synchronous: 2 }]);
  await db.destroy();
});

test("a reader creates nothing in a folder without a database", async () => {
  const folder = temporaryFolder();
  await expect(openEmbedded(folder, "existing")).rejects.toMatchObject({ code: "no-database" });
  expect(readdirSync(folder)).toEqual([]);
});

test("a database from a newer version is refused by name and left as it is", async () => {
  const { collector } = await Clinic.open();
  await sql`INSERT INTO kysely_migration VALUES ('9999-later', '2030-01-01')`.execute(collector.db);
  await expectRefusal(await collector.backUp(), "newer-format");
});

test.each([
  ["to nothing", () => 0],
  ["to two pages", () => 8192],
  ["by a page", (size) => size - 4096],
  ["by a few bytes", (size) => size - 100],
])("a database cut %s is refused by name and left as it is", async (_, cut) => {
  const backup = await (await Clinic.open()).collector.backUp();
  const size = cut(statSync(databaseIn(backup)).size);
  truncateSync(databaseIn(backup), size);
  await expectRefusal(backup, "bad-database");
});

test("a file that is no database is refused by name", async () => {
  const folder = temporaryFolder();
  writeFileSync(databaseIn(folder), "x".repeat(4096));
  await expectRefusal(folder, "bad-database");
});

test("a full disk gives no receipt, and the bundle gets through once there is room", async () => {
  const clinic = await Clinic.open();
  const { collector } = clinic;
  const tablet = await clinic.tablet();
  await tablet.enrol(...Array.from({ length: 20 }, (_, index) => String(index)));
  // SQLite answers a write past this limit as it does one to a full disk.
  await sql`PRAGMA max_page_count = 1`.execute(collector.db);
  await expect(tablet.sync()).rejects.toMatchObject({ code: "collector-failed" });
  expect(collector.log).toEqual([expect.stringContaining("disk is full")]);
  expect([await collector.bundleCount(), (await tablet.replica.unsent()).length]).toEqual([0, 20]);

  await sql`PRAGMA max_page_count = 1000000`.execute(collector.db);
  await tablet.sync();
  expect([await collector.bundleCount(), (await tablet.replica.unsent()).length]).toEqual([20, 0]);
});
