import { describe, expect, test } from "vitest";
import { findingsOfReading, reportOf } from "../../src/reading/findings.ts";
import { signReceipt } from "../../src/sealing/receipt.ts";
import { newSigner, sign } from "../../src/sealing/signing.ts";
import { commitRecords } from "../../src/tablet/storage/commit.ts";
import { Clinic, numbersIn } from "../support/clinic.ts";
import { offline, rewriting, routeOf } from "../support/line.ts";
import { now, participant } from "../support/records.ts";

async function withUnsent() {
  const clinic = await Clinic.open();
  const tablet = await clinic.tablet();
  await tablet.enrol("1101", "1102", "1103");
  return { clinic, tablet };
}

describe("on the way to the collector", () => {
  test.each([
    ["no network", offline, "unreachable", 0],
    ["a login page", () => new Response("<html>Guest Wi-Fi</html>"), "not-collector", 0],
    ["a lost reply", (request, forward) => forward(request).then(offline), "unreachable", 3],
  ])("%s leaves the bundles unsent, and the next sync stores each once", async (_, mock, code, stored) => {
    const { clinic, tablet } = await withUnsent();
    tablet.line.mock = mock;
    await expect(tablet.sync()).rejects.toMatchObject({ code });
    expect(await tablet.replica.unsent()).toHaveLength(3);
    expect(await clinic.collector.bundleCount()).toBe(stored);

    tablet.line.mock = null;
    await tablet.sync();
    expect(await tablet.replica.unsent()).toEqual([]);
    expect(await clinic.collector.bundleCount()).toBe(3);
  });

  test.each([
    ["under another key", async (study, hash) => signReceipt(study, hash, now, await newSigner())],
    ["for another bundle", (study, _, collector) => signReceipt(study, "another", now, collector)],
    ["for another study", (_, hash, collector) => signReceipt("another", hash, now, collector)],
  ])("a receipt %s does not count", async (_, forge) => {
    const { clinic, tablet } = await withUnsent();
    const collector = await clinic.collector.store.signer();
    const outcomes = await Promise.all(
      (await tablet.replica.unsent()).map(async ({ hash }) => ({
        receipt: await forge(tablet.device.study, hash, collector),
      })),
    );
    tablet.line.mock = (request) =>
      routeOf(request) === "bundles" ? Response.json({ format: 1, outcomes }) : offline();
    await expect(tablet.sync()).rejects.toMatchObject({ code: "unreachable" });
    expect(await tablet.replica.unsent()).toMatchObject(
      Array(3).fill({ refusal: { code: "forged-receipt" } }),
    );
  });

  test("a proxy with a low limit holds back only the bundle that is too large for it", async () => {
    const { clinic, tablet } = await withUnsent();
    await commitRecords(tablet, [participant("9".repeat(20_000), {}, tablet.id)], "north");
    await tablet.enrol("1105");
    tablet.line.mock = async (request, forward) =>
      (await request.clone().text()).length > 6000 ? new Response("", { status: 413 }) : forward(request);
    await tablet.sync();
    expect(await tablet.replica.unsent()).toMatchObject([{ sequence: 4, refusal: { code: "too-large" } }]);
    expect(numbersIn(await clinic.read())).toEqual(["1101", "1102", "1103", "1105"]);
  });
});

describe("on the way back", () => {
  async function withSent() {
    const { clinic, tablet } = await withUnsent();
    await tablet.sync();
    return { clinic, tablet };
  }
  const changing = (change) =>
    rewriting("sync", (reply) => ({ ...reply, bundles: reply.bundles.flatMap(change) }));
  const dropping = (...sequences) =>
    changing((placed) => (sequences.includes(placed.sequence) ? [] : placed));
  const secondWith = (payload) =>
    changing((placed) =>
      placed.sequence === 2 ? { ...placed, bundle: { ...placed.bundle, payload } } : placed,
    );

  test("an answer that is replayed, or signed with another key, is refused", async () => {
    const { tablet } = await withSent();
    let earlier = null;
    tablet.line.mock = rewriting("sync", (reply) => (earlier ??= reply));
    await tablet.sync();
    await expect(tablet.sync()).rejects.toMatchObject({ code: "forged-reply" });
    tablet.line.mock = rewriting("sync", async (reply) => ({
      ...reply,
      answer: await sign(JSON.parse(reply.answer.body), await newSigner()),
    }));
    await expect(tablet.sync()).rejects.toMatchObject({ code: "forged-reply" });
  });

  test("a dropped bundle is reported, and the others are read", async () => {
    const { clinic, tablet } = await withSent();
    expect(reportOf(findingsOfReading(await clinic.read()))).toContain("every chain is in order");
    const reading = await clinic.read(dropping(2));
    expect(numbersIn(reading)).toEqual(["1101", "1103"]);
    expect(reportOf(findingsOfReading(reading))).toContain(
      `Bundle 2 from device ${tablet.id} has not arrived.`,
    );
  });

  test.each([
    [[3], []],
    [[1, 2, 3], [{ kind: "gap", run: [1, 2] }]],
  ])("a chain is not taken for whole when its end %j is dropped", async (dropped, breaks) => {
    const { clinic } = await withSent();
    const reading = await clinic.read(dropping(...dropped));
    expect(reading).toMatchObject({ badBundles: [{ sequence: 3, code: "withheld" }], breaks });
  });

  test("an altered bundle is reported once, and the others are read", async () => {
    const { clinic } = await withSent();
    const reading = await clinic.read(secondWith("AAAA"));
    expect(numbersIn(reading)).toEqual(["1101", "1103"]);
    expect(reading).toMatchObject({ badBundles: [{ sequence: 2, code: "damaged-bundle" }], breaks: [] });
  });

  test.each(["AAAA", null])(
    "a tablet asks again for a bundle that came with the payload %j",
    async (payload) => {
      const clinic = await Clinic.open();
      const [writer, reader] = [await clinic.tablet(), await clinic.tablet()];
      await writer.enrol("1101", "1102");
      await writer.sync();
      reader.line.mock = secondWith(payload);
      expect((await reader.sync()).badBundles).toMatchObject([{ sequence: 2, code: "damaged-bundle" }]);
      reader.line.mock = null;
      await reader.sync();
      expect(numbersIn(await reader.read())).toEqual(["1101", "1102"]);
    },
  );

  test("a collector that always has one more bad bundle cannot keep a device asking", async () => {
    const { clinic, tablet } = await withSent();
    const collector = await clinic.collector.store.signer();
    const bundle = { envelope: { body: "", signature: "" }, payload: "" };
    let rounds = 0;
    tablet.line.mock = rewriting("sync", async (reply) => ({
      ...reply,
      answer: await sign({ ...JSON.parse(reply.answer.body), more: ++rounds < 100 }, collector),
      bundles: [{ device: "made-up", sequence: rounds, bundle }],
    }));
    await tablet.sync();
    expect(rounds).toBeLessThan(100);
  });
});
