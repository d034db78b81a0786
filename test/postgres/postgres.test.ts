import { join } from "node:path";
import { sql } from "kysely";
import { describe, expect, onTestFinished, test } from "vitest";
import { apiRoutes } from "../../src/collector/http/routes.ts";
import { openDatabase } from "../../src/collector/store/database.ts";
import { Store } from "../../src/collector/store/store.ts";
import { Clinic, numbersIn } from "../support/clinic.ts";
import { bundlesOf, temporaryFolder } from "../support/collector.ts";
import { asAdministrator, emptyPostgres, postgresServer } from "../support/postgres.ts";
import { venterom } from "../support/processes/command.ts";

async function collectorOn(url) {
  const db = await openDatabase(temporaryFolder(), "create", url);
  onTestFinished(() => db.destroy());
  const log = [];
  return { db, log, routes: apiRoutes({ store: new Store(db), log: (line) => log.push(line) }) };
}

const nameIn = (url) => url.split("/").at(-1);

describe.runIf(postgresServer)("on PostgreSQL", () => {
  test("two collectors take the same bundles at once, in opposite orders, and store each once", async () => {
    const clinic = await Clinic.open();
    const second = await collectorOn(clinic.collector.url);
    const tablet = await clinic.tablet();
    await tablet.enrol(...Array.from({ length: 40 }, (_, index) => String(index)));
    const bundles = (await tablet.replica.unsent()).map(({ bundle }) => bundle);

    const post = (fetch, list) =>
      fetch(
        new Request("http://localhost/api/bundles", {
          method: "POST",
          body: JSON.stringify({ format: 1, bundles: list }),
        }),
      );
    const replies = await Promise.all(
      [1, 2, 3].flatMap(() => [
        post(clinic.collector.fetch, bundles),
        post(second.routes.fetch, bundles.toReversed()),
      ]),
    );
    for (const reply of replies)
      expect((await reply.json()).outcomes.filter(({ receipt }) => receipt)).toHaveLength(40);
    expect(await clinic.collector.bundleCount()).toBe(40);

    // Either one's receipts count, since the key is the database's.
    tablet.line.mock = (request) => second.routes.fetch(request);
    await tablet.sync();
    expect(await tablet.replica.unsent()).toEqual([]);
  });

  test("four collectors that store neighbouring bundles at once keep one true summary", async () => {
    const clinic = await Clinic.open();
    const tablets = [await clinic.tablet(), await clinic.tablet()];
    const bundles = (await Promise.all(tablets.map((tablet) => bundlesOf(tablet, 120)))).flat();
    const share = async (place) => {
      const store = new Store((await collectorOn(clinic.collector.url)).db);
      await store.chains.prepare();
      const own = bundles.filter(({ sequence }) => sequence % 4 === place);
      for (let part = 0; part < 10; part++) {
        await store.keepBundles(
          own.filter((_, index) => index % 10 === part),
          new Date(),
        );
      }
    };
    await Promise.all([0, 1, 2, 3].map(share));
    const whole = { runs: [[1, 120]], forks: [] };
    expect(await clinic.collector.store.chains.all()).toMatchObject([whole, whole]);
  });

  test("two collectors that start together on an empty database agree on one key", async () => {
    const url = await emptyPostgres();
    const both = await Promise.all([collectorOn(url), collectorOn(url)]);
    const [a, b] = await Promise.all(both.map(({ db }) => new Store(db).signer()));
    expect(a.id).toBe(b.id);
  });

  test("commits are durable even where the server's default is not", async () => {
    const url = await emptyPostgres();
    await asAdministrator(`ALTER DATABASE ${nameIn(url)} SET synchronous_commit = off`);
    const { db } = await collectorOn(url);
    expect((await sql`SHOW synchronous_commit`.execute(db)).rows).toEqual([{ synchronous_commit: "on" }]);
  });

  test("the collector outlives its connections", async () => {
    const clinic = await Clinic.open();
    const tablet = await clinic.tablet();
    await tablet.enrol("1101");
    const name = nameIn(clinic.collector.url);
    await asAdministrator(
      `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '${name}'`,
    );
    await expect.poll(() => tablet.sync().then(() => "synced", String), { timeout: 30_000 }).toBe("synced");
    expect(numbersIn(await clinic.read())).toEqual(["1101"]);
  });

  test("a study moves out to a file and back in by the commands, and its tablet carries on", async () => {
    const clinic = await Clinic.open();
    const tablet = await clinic.tablet();
    await tablet.enrol("1101");
    await tablet.sync();
    const [backup, data, DATABASE_URL] = [
      join(temporaryFolder(), "backup"),
      temporaryFolder(),
      await emptyPostgres(),
    ];
    const backUp = ["backup", "--data", data, "--out", backup];
    expect(await venterom(backUp, { DATABASE_URL: clinic.collector.url })).toMatchObject({ status: 0 });
    expect(await venterom(["restore", backup, "--data", data], { DATABASE_URL })).toMatchObject({
      status: 0,
    });
    expect((await venterom(["restore", backup, "--data", data], { DATABASE_URL })).stderr).toContain(
      "holds a study already",
    );
    expect((await venterom(["verify", "--data", data], { DATABASE_URL })).stdout).toContain(
      "1 sealed bundle",
    );

    const moved = await collectorOn(DATABASE_URL);
    tablet.line.mock = (request) => moved.routes.fetch(request);
    await tablet.enrol("1102");
    await tablet.sync();
    expect(numbersIn(await clinic.read(tablet.line.mock))).toEqual(["1101", "1102"]);
  });

  test("a wrong URL gets one message, without its password", async () => {
    const verify = (DATABASE_URL) => venterom(["verify", "--data", temporaryFolder()], { DATABASE_URL });
    const missing = await verify(`${postgresServer.replace("venterom@", "venterom:hunter2@")}absent`);
    expect(missing.stderr).toBe(
      'venterom: Cannot open the database at DATABASE_URL: database "absent" does not exist.\n',
    );
    expect((await verify("mysql://localhost/x")).stderr).toContain("must start with postgres://");
    expect((await verify(await emptyPostgres())).stderr).toContain("holds no collector");
  });
});
