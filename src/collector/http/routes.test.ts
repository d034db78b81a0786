import { describe, expect, test } from "vitest";
import { Clinic, numbersIn } from "../../../test/support/clinic.ts";
import { Collector } from "../../../test/support/collector.ts";
import { participant, state } from "../../../test/support/records.ts";
import { signBundle } from "../../sealing/envelope.ts";
import { isReceiptFor } from "../../sealing/receipt.ts";
import { sealRecords } from "../../sealing/seal.ts";
import { newSigner, sign } from "../../sealing/signing.ts";
import { issue } from "../../sealing/statements.ts";
import { askFor } from "../../sync/sync.ts";

const routes = ["bundles", "sync", "statements", "enrolment", "enrolment/invitation"];
const refusal = ({ status, body }) => [status, body.error?.code];

async function withBundles(...numbers) {
  const clinic = await Clinic.open();
  const tablet = await clinic.tablet();
  await tablet.enrol(...numbers);
  const rows = await tablet.replica.unsent();
  const deliver = (...bundles) => clinic.collector.post("bundles", { format: 1, bundles });
  return { clinic, collector: clinic.collector, tablet, rows, deliver };
}

test("a collector without a study is healthy, and says that it has none", async () => {
  const collector = await Collector.start(() => new Date());
  expect((await collector.fetch(new Request("http://localhost/api/health"))).status).toBe(200);
  expect(refusal(await collector.post("bundles", { format: 1, bundles: [{}] }))).toEqual([409, "no-study"]);
});

describe.each(routes)("POST /api/%s", (route) => {
  test("answers 4xx with a reason to whatever is malformed or unsigned", async () => {
    const { collector } = await Clinic.open();
    const unsigned = ["", "{}", "null", '{"kind":"bundle","format":1}', "\u0000\ud800"].map((body) => ({
      body,
      signature: "",
    }));
    const everywhere = (value) => ({
      format: 1,
      id: value,
      ask: value,
      statements: [value],
      bundles: [value, { envelope: value, payload: "" }],
      application: { request: value, proof: "" },
    });
    const messages = [
      ...["", "{", "<html>", "null", "[]", "7", "{}", "[".repeat(100_000)],
      { format: 1 },
      { format: 1, statements: [], bundles: [] },
      ...[null, 7, "text", [], {}, ...unsigned].map(everywhere),
    ];
    for (const message of messages) {
      const { status, body } = await collector.post(route, message);
      const sent = JSON.stringify(message).slice(0, 200);
      expect([Math.floor(status / 100), typeof body.error?.message], sent).toEqual([4, "string"]);
    }
    expect(refusal(await collector.post(route, { format: 2 }))).toEqual([400, "newer-format"]);
    expect(collector.log).toEqual([]);
  });

  test("answers 413 past the size limit", async () => {
    const collector = await Collector.start(() => new Date());
    expect(refusal(await collector.post(route, " ".repeat(8 * 1024 * 1024 + 1)))).toEqual([413, "too-large"]);
  });
});

test("an unknown route is a 404 with a reason", async () => {
  const collector = await Collector.start(() => new Date());
  expect(refusal(await collector.post("answers", {}))).toEqual([404, "no-route"]);
});

describe("bundles", () => {
  test("the same one twice is stored once and receipted twice", async () => {
    const { collector, tablet, rows, deliver } = await withBundles("1101");
    const [{ bundle, hash }] = rows;
    const replies = await Promise.all([deliver(bundle), deliver(bundle, bundle)]);
    const trust = await tablet.replica.trust();
    const valid = replies.flatMap(({ body }) =>
      body.outcomes.map(({ receipt }) => isReceiptFor(hash, receipt, trust)),
    );
    expect(await Promise.all(valid)).toEqual([true, true, true]);
    expect(await collector.bundleCount()).toBe(1);
  });

  test("a refused one does not block those after it", async () => {
    const { clinic, rows, deliver } = await withBundles("1101", "1102");
    const [first, second] = rows.map(({ bundle }) => bundle);
    const { status, body } = await deliver({ ...first, payload: second.payload }, "junk", second);
    expect([status, body.outcomes]).toMatchObject([
      200,
      [{ refused: { code: "damaged-bundle" } }, { refused: { code: "unsigned" } }, { receipt: {} }],
    ]);
    expect(numbersIn(await clinic.read())).toEqual(["1102"]);
  });

  test("one without its signature or its contents is not stored", async () => {
    const { collector, rows, deliver } = await withBundles("1101");
    const { envelope, payload } = rows[0].bundle;
    const unsigned = { envelope: { ...envelope, signature: "" }, payload };
    expect(refusal(await deliver(unsigned))).toEqual([401, "bad-signature"]);
    expect(refusal(await deliver({ envelope, payload: null }))).toEqual([401, "unsigned"]);
    expect(await collector.bundleCount()).toBe(0);
  });

  test("a heap of junk gets one reason, not one for each piece", async () => {
    const { deliver } = await withBundles();
    const { status, body } = await deliver(...Array(1001).fill(0));
    expect([status, body.outcomes]).toEqual([400, undefined]);
  });

  test("one that cannot be stored gets no receipt, and the log says why", async () => {
    const { collector, rows, deliver } = await withBundles("1101");
    await collector.refuseWrites();
    const reply = await deliver(rows[0].bundle);
    expect([...refusal(reply), reply.body.outcomes]).toEqual([500, "collector-failed", undefined]);
    expect(collector.log).toEqual([expect.stringContaining("readonly")]);
  });

  test("more than 500 come in pages, each of them once", async () => {
    const { clinic, collector, tablet } = await withBundles();
    const trust = await tablet.replica.trust();
    const to = { study: trust.study, audience: "site:north" };
    const payload = await sealRecords([participant("1101", {}, tablet.id)], to.audience, trust);
    const chain = [];
    while (chain.length < 520) chain.push(await signBundle(payload, to, chain.at(-1), tablet.device.signer));
    await collector.store.keepBundles(chain, new Date());

    const pages = [];
    const admin = clinic.newAdmin(async (request, forward) => {
      const response = await forward(request);
      pages.push((await response.clone().json()).bundles.length);
      return response;
    });
    expect((await admin.sync()).badBundles).toEqual([]);
    expect([pages, admin.replica.bundles.size]).toEqual([[500, 20], 520]);

    const stored = [];
    for await (const page of collector.store.allBundles()) stored.push(...page.map(({ hash }) => hash));
    expect(stored).toEqual(chain.map(({ hash }) => hash).sort());
  });
});

describe("a sync", () => {
  test("is answered only under the key of the device that it names", async () => {
    const { clinic, collector, tablet } = await withBundles();
    const { request } = await askFor(tablet.replica, []);
    const stranger = await newSigner();
    const askAs = async (device, signer) => {
      const ask = await sign({ ...JSON.parse(request.ask.body), device }, signer);
      return refusal(await collector.post("sync", { ...request, ask }));
    };
    expect(await askAs(tablet.id, tablet.device.signer)).toEqual([200, undefined]);
    expect(await askAs(tablet.id, stranger)).toEqual([401, "bad-signature"]);
    expect(await askAs(stranger.id, stranger)).toEqual([403, "unknown-device"]);
    expect(await askAs(clinic.key.signer.id, tablet.device.signer)).toEqual([401, "bad-signature"]);
  });

  test("cannot be passed off as a statement of the key holder's", async () => {
    const { admin, collector } = await Clinic.open();
    const { request } = await askFor(admin.replica, []);
    expect((await collector.post("statements", { format: 1, statements: [request.ask] })).status).toBe(400);
  });
});

test("statements are all refused when one is not signed by the study key", async () => {
  const { clinic, collector, tablet } = await withBundles();
  const revocation = { device: tablet.id, lastSequence: 0 };
  const statements = [
    await issue("revocation", revocation, clinic.key.signer),
    await issue("revocation", revocation, { ...tablet.device.signer, id: clinic.key.signer.id }),
  ];
  expect(refusal(await collector.post("statements", { format: 1, statements }))).toEqual([
    401,
    "bad-signature",
  ]);
  expect((await collector.store.trust()).all("revocation")).toEqual([]);
});

test("no answer, study number or age identity shows in the requests or the collector's files", async () => {
  const { clinic, collector, tablet } = await withBundles();
  await tablet.finish(await tablet.handOver(await tablet.enrol("KNEE-770011"), state("21232")));
  await tablet.sync();
  expect((await clinic.read()).ledger.participants[0].responses).toHaveLength(1);

  const files = [await collector.contents()];
  for (const texts of [files, tablet.line.sent.map(({ body }) => body)]) {
    const text = texts.join("\n");
    const decoded = text.replace(/[\w-]{40,}/g, (run) => Buffer.from(run, "base64url").toString("latin1"));
    expect(decoded).toContain("age-encryption.org/v1");
    expect(text + decoded).not.toMatch(/KNEE-770011|mobility|birthYear|North hospital|AGE-SECRET-KEY/);
  }
});
