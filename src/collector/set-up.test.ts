import { expect, test } from "vitest";
import { Collector } from "../../test/support/collector.ts";
import { Line, routeOf } from "../../test/support/line.ts";
import { plan } from "../../test/support/plan.ts";
import { NewStudy } from "../admin/new-study.ts";
import { apiRoutes } from "./http/routes.ts";

async function emptyCollector(setUpToken) {
  const { store } = await Collector.start(() => new Date());
  return { store, line: new Line(apiRoutes({ store, setUpToken }).fetch) };
}

test.each([
  ["token", "toke"],
  ["token", ""],
  [undefined, ""],
  ["", ""],
])("a collector with the token %j is not claimed with %j", async (token, offered) => {
  const { store, line } = await emptyCollector(token);
  const collectorKey = (await store.signer()).publicKey;
  // Past the first request, which only spares the coordinator a wasted wizard.
  line.mock = (request, forward) =>
    routeOf(request) === "set-up/begin" ? Response.json({ format: 1, collectorKey }) : forward(request);
  const founding = (await NewStudy.withNewKeys()).found(plan, offered, line.connection);
  await expect(founding).rejects.toMatchObject({ code: "wrong-set-up-link" });
  expect(await store.hasStudy()).toBe(false);
});

test("of two who hold the link, one founds the study and nothing of the other's is kept", async () => {
  const { store, line } = await emptyCollector("token");
  const founders = [await NewStudy.withNewKeys(), await NewStudy.withNewKeys()];
  const results = await Promise.allSettled(
    founders.map((each) => each.found(plan, "token", line.connection)),
  );
  const winner = results.findIndex(({ status }) => status === "fulfilled");
  expect(results[1 - winner].reason).toMatchObject({ code: "already-set-up" });
  const trust = await store.trust();
  expect(trust.study).toBe(founders[winner].key.signer.id);
  expect(await store.db.selectFrom("statements").select("hash").execute()).toHaveLength(
    trust.statements.length,
  );
});

test("after a lost reply the same plan succeeds, and a changed one is not taken for founded", async () => {
  const { line } = await emptyCollector("token");
  const founder = await NewStudy.withNewKeys();
  line.mock = async (request, forward) => {
    const response = await forward(request);
    return routeOf(request) === "set-up" ? Promise.reject(new TypeError("Failed to fetch")) : response;
  };
  await expect(founder.found(plan, "token", line.connection)).rejects.toMatchObject({ code: "unreachable" });
  line.mock = null;
  await founder.found(plan, "token", line.connection);
  const changed = founder.found({ ...plan, name: "Changed" }, "token", line.connection);
  await expect(changed).rejects.toMatchObject({ code: "already-set-up" });
});
