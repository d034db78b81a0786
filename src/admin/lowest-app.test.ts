import { expect, test, vi } from "vitest";
import { Clinic, numbersIn } from "../../test/support/clinic.ts";
import { syncAsFirstRelease } from "../../test/support/first-release.ts";
import { offline } from "../../test/support/line.ts";
import { plan } from "../../test/support/plan.ts";
import { appVersion } from "../base/version.ts";
import { StudyReader } from "../reading/study-reader.ts";
import { sign } from "../sealing/signing.ts";
import { answerRequestFile } from "../sync/file.ts";
import { loadReplyFile, makeSyncFile } from "../tablet/storage/sync-file.ts";
import { issueDefinition } from "./publish.ts";
import { tabletStates, tabletsOlderThan } from "./tablet-states.ts";

// A made-up feature of this version, which a study uses by its name.
vi.mock("../study/plan/features.ts", async () => ({
  features: [
    { since: (await import("../base/version.ts")).appVersion, isUsedBy: ({ name }) => name === "Modern" },
  ],
}));

const lowestAppIn = async ({ admin }) => (await admin.replica.trust()).definition.lowestApp;

test("a study needs a later tablet only once it uses a later feature, and from then on for good", async () => {
  const clinic = await Clinic.open();
  const lost = await clinic.tablet();
  await clinic.admin.amend({ ...plan, name: "Renamed" });
  expect(await lowestAppIn(clinic)).toBe("0.1.0");
  await clinic.admin.amend({ ...plan, name: "Modern" });
  expect(await lowestAppIn(clinic)).toBe(appVersion);
  await clinic.admin.revoke(lost.id, 0);
  expect(await lowestAppIn(clinic)).toBe(appVersion);
  await clinic.admin.amend(plan);
  expect(await lowestAppIn(clinic)).toBe(appVersion);
  expect(await lowestAppIn(await Clinic.open({ name: "Modern" }))).toBe(appVersion);
});

/** What a later version might publish: a role that this one's schema refuses. */
async function publishFromTheFuture({ admin, key }) {
  const { version, keys } = (await admin.replica.trust()).definition;
  const text = JSON.stringify({ format: 1, staff: [{ role: "monitor" }] });
  await admin.publish([
    await issueDefinition(text, { version: version + 1, keys, revoked: {}, lowestApp: "99.0.0" }, key),
  ]);
}

test("an outdated tablet opens by the last definition that it understands, and sends, also by file", async () => {
  const clinic = await Clinic.open();
  const tablet = await clinic.tablet();
  await publishFromTheFuture(clinic);
  await tablet.enrol("1101");
  await tablet.sync();
  expect((await tablet.replica.trust()).lowestApp).toBe("99.0.0");
  const reading = await tablet.read();
  expect([reading.study.version, numbersIn(reading)]).toEqual([1, ["1101"]]);

  tablet.line.mock = offline;
  await tablet.enrol("1102");
  const { text } = await answerRequestFile(Buffer.from(await makeSyncFile(tablet)), clinic.line().connection);
  await loadReplyFile(tablet, Buffer.from(text));
  expect([await tablet.replica.unsent(), await clinic.collector.bundleCount()]).toEqual([[], 2]);
});

test("an outdated office or command is refused by name, before it parses the definition", async () => {
  const clinic = await Clinic.open();
  await publishFromTheFuture(clinic);
  const refusal = { code: "outdated-app", details: { needed: "99.0.0", version: appVersion } };
  await expect(clinic.read()).rejects.toMatchObject(refusal);
  await expect(clinic.admin.amend(plan)).rejects.toMatchObject(refusal);
});

test("a definition in a later format still says which version it needs", async () => {
  const clinic = await Clinic.open();
  const tablet = await clinic.tablet();
  const { signer } = clinic.key;
  await clinic.admin.publish([
    await sign({ kind: "definition", format: 2, study: signer.id, lowestApp: "99.0.0" }, signer),
  ]);
  await tablet.sync();
  const trust = await tablet.replica.trust();
  expect(trust.lowestApp).toBe("99.0.0");
  expect((await new StudyReader(tablet.id, tablet.identity).open(trust)).study.version).toBe(1);
  await expect(clinic.read()).rejects.toMatchObject({ code: "outdated-app" });
});

test("the key's holder learns which tablets in use are too old, also from a collector that was restored", async () => {
  const clinic = await Clinic.open();
  const [, old, lost] = [await clinic.tablet(), await clinic.tablet(), await clinic.tablet()];
  for (const tablet of [old, lost]) await syncAsFirstRelease(tablet);
  await clinic.admin.revoke(lost.id, 0);
  await clinic.collector.restore(await clinic.collector.backUp());
  async function tooOld() {
    const { admin } = clinic;
    const report = await admin.sync();
    const [trust, holdings] = [await admin.replica.trust(), await admin.replica.holdings()];
    const tablets = tabletStates(trust, holdings, await admin.read(report), report.answer.sightings);
    return tabletsOlderThan(appVersion, tablets).map(({ device }) => device);
  }
  expect(await tooOld()).toEqual([old.id]);
  await old.sync();
  expect(await tooOld()).toEqual([]);
});
