import { describe, expect, test } from "vitest";
import { Clinic, numbersIn } from "../../test/support/clinic.ts";
import { rewriting } from "../../test/support/line.ts";
import { state } from "../../test/support/records.ts";
import { StudyAdmin } from "../admin/study-admin.ts";
import { newStudyKey } from "../admin/study-key.ts";
import { sealTo } from "../sealing/seal.ts";
import { newSigner, sign } from "../sealing/signing.ts";
import { issue } from "../sealing/statements.ts";

const signedOfKind = (trust, kind) =>
  trust.statements.filter(({ statement }) => statement?.kind === kind).map(({ signed }) => signed);

test("a visit reaches the office and the site's other tablets, and no other site", async () => {
  const clinic = await Clinic.open();
  const [first, second, south] = [await clinic.tablet(), await clinic.tablet(), await clinic.tablet("south")];
  await first.finish(await first.handOver(await first.enrol("1101"), state("11221")));
  await south.enrol("2101");
  for (const tablet of [first, second, south]) expect((await tablet.sync()).badBundles).toEqual([]);

  expect(await first.replica.unsent()).toEqual([]);
  expect(numbersIn(await clinic.read())).toEqual(["1101", "2101"]);
  expect((await second.read()).ledger.responses).toMatchObject([{ current: { answers: state("11221") } }]);
  expect((await south.db.bundles.toArray()).map(({ device }) => device)).toEqual([south.id]);
});

test("a sync with nothing new is one request that brings nothing", async () => {
  const tablet = await (await Clinic.open()).tablet();
  await tablet.enrol("1101", "1102");
  await tablet.sync();
  const replies = [];
  tablet.line.sent.length = 0;
  tablet.line.mock = rewriting("sync", (reply) => replies.push(reply) && reply);
  await tablet.sync();
  expect(tablet.line.sent).toMatchObject([{ route: "sync" }]);
  expect(replies).toMatchObject([{ statements: [], bundles: [] }]);
});

test("another study's key is called wrong", async () => {
  const admin = new StudyAdmin(await newStudyKey(), (await Clinic.open()).line().connection);
  await expect(admin.sync()).rejects.toMatchObject({ code: "wrong-key" });
});

describe("the definition", () => {
  async function renamed(clinic, version, name, signer = clinic.key.signer) {
    const trust = await clinic.admin.replica.trust();
    const { definition } = (await clinic.read()).study;
    const sealed = await sealTo(trust.recipientsOf("members"), JSON.stringify({ ...definition, name }));
    return sign({ ...trust.definition, version, sealed }, signer);
  }
  const adding = (signed) =>
    rewriting("sync", (reply) => ({ ...reply, statements: [...reply.statements, signed] }));

  test("is replaced by a newer one, and never by an older or a forged one", async () => {
    const clinic = await Clinic.open();
    const tablet = await clinic.tablet();
    await clinic.admin.publish([await renamed(clinic, 3, "Third")]);
    await tablet.sync();
    tablet.line.mock = adding(await renamed(clinic, 2, "Second"));
    await tablet.sync();
    tablet.line.mock = adding(await renamed(clinic, 4, "Forged", await newSigner()));
    expect((await tablet.sync()).badStatements).toBe(1);
    expect((await tablet.read()).study).toMatchObject({ version: 3, definition: { name: "Third" } });
  });

  test("cannot be published over a change that someone else made", async () => {
    const clinic = await Clinic.open();
    const [mine, theirs] = [await renamed(clinic, 2, "Mine"), await renamed(clinic, 2, "Theirs")];
    await clinic.admin.publish([theirs]);
    await clinic.admin.publish([theirs]);
    await expect(clinic.admin.publish([mine])).rejects.toMatchObject({ code: "stale-definition" });
  });
});

test("a statement of an unknown kind is kept and passed on", async () => {
  const clinic = await Clinic.open();
  const tablet = await clinic.tablet();
  const backup = await clinic.collector.backUp();
  const novel = await issue("novelty", {}, clinic.key.signer);
  await clinic.admin.publish([novel]);
  await tablet.sync();
  await clinic.collector.restore(backup);
  await tablet.sync();
  expect(signedOfKind(await clinic.collector.store.trust(), undefined)).toEqual([novel]);
});

describe("a revoked tablet", () => {
  async function setUp() {
    const clinic = await Clinic.open();
    return { clinic, lost: await clinic.tablet(), other: await clinic.tablet() };
  }

  test("delivers up to its last valid bundle, and keeps the rest until they are accepted", async () => {
    const { clinic, lost } = await setUp();
    await lost.enrol("1101", "1102");
    await clinic.revoke(lost, 1);
    await lost.sync();
    expect(await lost.replica.unsent()).toMatchObject([{ sequence: 2, refusal: { code: "revoked" } }]);
    expect(numbersIn(await clinic.read())).toEqual(["1101"]);
    expect(numbersIn(await lost.read())).toEqual(["1101", "1102"]);

    await clinic.revoke(lost, 2);
    await lost.sync();
    expect(numbersIn(await clinic.read())).toEqual(["1101", "1102"]);
  });

  test("learns of its revocation and of nothing else", async () => {
    const { clinic, lost, other } = await setUp();
    await other.enrol("1101");
    await other.sync();
    await lost.sync();
    await clinic.revoke(lost, 0);
    await other.enrol("1102");
    await other.sync();
    const later = await clinic.tablet();
    expect((await lost.sync()).badBundles).toEqual([]);
    const trust = await lost.replica.trust();
    expect([trust.lastSequenceOf(lost.id), trust.certificateOf(later.id)]).toEqual([0, undefined]);
    expect(numbersIn(await lost.read())).toEqual(["1101"]);
  });

  test("cannot write another bundle into a place that was valid", async () => {
    const { clinic, lost } = await setUp();
    const restore = await lost.backUp();
    await lost.enrol("1101");
    await lost.sync();
    await clinic.revoke(lost, 1);
    await restore();
    await lost.enrol("6666");
    await lost.sync();
    expect(numbersIn(await clinic.read())).toEqual(["1101"]);
  });

  test("has its later bundles left out by everyone, also by those who fetched them first", async () => {
    const { clinic, lost, other } = await setUp();
    await lost.enrol("1101", "6666");
    for (const device of [lost, other, clinic.admin]) await device.sync();
    await clinic.revoke(lost, 1);
    await other.sync();
    const open = await clinic.admin.read(await clinic.admin.sync());
    for (const reading of [await clinic.read(), open, await other.read()]) {
      expect(numbersIn(reading)).toEqual(["1101"]);
      expect(reading.badBundles).toMatchObject([{ sequence: 2, code: "revoked" }]);
    }
  });
});
