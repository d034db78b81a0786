import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { sql } from "kysely";
import { expect, test } from "vitest";
import { Clinic, numbersIn } from "../../test/support/clinic.ts";
import { temporaryFolder } from "../../test/support/collector.ts";
import { venterom } from "../../test/support/processes/command.ts";
import { databaseIn } from "../collector/store/embedded.ts";

async function clinicWith(...numbers) {
  const clinic = await Clinic.open();
  const tablet = await clinic.tablet();
  await tablet.enrol(...numbers);
  await tablet.sync();
  const out = join(temporaryFolder(), "backup");
  const { collector } = clinic;
  const backUp = () => venterom(["backup", "--data", collector.folder, "--out", out]);
  return {
    clinic,
    collector,
    tablet,
    out,
    backUp,
    verify: () => venterom(["verify", "--data", collector.folder]),
  };
}

test("a backup taken while bundles arrive is whole, and the restored collector heals from the tablet", async () => {
  const { clinic, collector, tablet, out, backUp } = await clinicWith("1");
  mkdirSync(join(collector.folder, "authority"));
  writeFileSync(join(collector.folder, "authority", "issuer.key"), "secret", { mode: 0o600 });
  let ended = false;
  const result = backUp().finally(() => (ended = true));
  const numbers = ["1"];
  // Once more after it has ended, so that the backup surely lacks something.
  for (let over = false; !over; ) {
    over = ended;
    numbers.push(String(numbers.length + 1));
    await tablet.enrol(numbers.at(-1));
    await tablet.sync();
  }
  expect(await result).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Study ${clinic.key.signer.id}`),
  });
  expect(readdirSync(out).sort()).toEqual(["authority", "collector.db"]);

  const data = join(temporaryFolder(), "restored");
  expect(await venterom(["restore", out, "--data", data])).toMatchObject({ status: 0 });
  expect(statSync(join(data, "authority", "issuer.key")).mode & 0o777).toBe(0o600);
  await collector.restore(data);
  expect(await collector.bundleCount()).toBeLessThan(numbers.length);
  await tablet.sync();
  expect(numbersIn(await clinic.read())).toEqual(numbers);
});

test("neither a backup nor a restore replaces anything", async () => {
  const { collector, out, backUp } = await clinicWith("1");
  await backUp();
  const before = readFileSync(databaseIn(out));
  expect(await backUp()).toMatchObject({ status: 1, stderr: expect.stringContaining("is there already") });
  expect(readFileSync(databaseIn(out)).equals(before)).toBe(true);
  expect(await venterom(["restore", out, "--data", collector.folder])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("holds a study already"),
  });
});

test.each([100, 4096])(
  "a backup cut short by %i bytes is refused by name, and nothing is created",
  async (bytes) => {
    const { out, backUp } = await clinicWith("1");
    await backUp();
    const size = statSync(databaseIn(out)).size - bytes;
    truncateSync(databaseIn(out), size);
    const data = join(temporaryFolder(), "restored");
    for (const args of [
      ["verify", "--data", out],
      ["restore", out, "--data", data],
    ]) {
      expect(await venterom(args)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining(databaseIn(out)),
      });
    }
    expect([existsSync(data), statSync(databaseIn(out)).size]).toEqual([false, size]);
  },
);

test("a backup from a newer version is refused by name, and nothing is created or changed", async () => {
  const { collector } = await clinicWith("1");
  await sql`INSERT INTO kysely_migration VALUES ('9999-later', '2030-01-01')`.execute(collector.db);
  const backup = await collector.backUp();
  const before = readFileSync(databaseIn(backup));
  const data = join(temporaryFolder(), "restored");
  expect(await venterom(["restore", backup, "--data", data])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`${databaseIn(backup)} was written by a newer version`),
  });
  expect([existsSync(data), readFileSync(databaseIn(backup)).equals(before)]).toEqual([false, true]);
});

test.each([
  [
    "UPDATE bundles SET payload = substr(payload, 2) WHERE sequence = 2",
    /Bundle 2 .* not those that were signed/,
  ],
  ["UPDATE bundles SET signature = 'AAAA' WHERE sequence = 1", /Bundle 1 .* no valid signature/],
  ["DELETE FROM bundles WHERE sequence = 2", /Bundle 2 .* has not arrived/],
  ["DELETE FROM bundles WHERE sequence = 3", /Bundle 3 .* has not arrived/],
  [
    `UPDATE statements SET signature = 'AAAA' WHERE body LIKE '%"key-copy"%'`,
    /without the study's signature: 1/,
  ],
  ["DELETE FROM settings WHERE name = 'collector-key'", /no tablet will take its receipts/],
])("verify finds what follows from %s", async (damage, message) => {
  const { collector, verify } = await clinicWith("1", "2", "3");
  expect(await verify()).toMatchObject({ status: 0, stdout: expect.stringContaining("3 sealed bundles") });
  await sql.raw(damage).execute(collector.db);
  const { status, stderr } = await verify();
  expect([status, stderr.trim().split("\n")]).toEqual([2, [expect.stringMatching(message)]]);
});

test("a folder with a database is not passed over for DATABASE_URL", async () => {
  const { collector } = await clinicWith("1");
  const { stderr } = await venterom(["verify", "--data", collector.folder], {
    DATABASE_URL: "postgres:///unused",
  });
  expect(stderr).toContain("holds a database too");
});
