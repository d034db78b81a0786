import { EventEmitter } from "node:events";
import { PassThrough, Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Clinic, numbersIn } from "../../../test/support/clinic.ts";
import { bundlesOf } from "../../../test/support/collector.ts";
import { routeOf } from "../../../test/support/line.ts";
import { limits, MiB } from "../../base/limits.ts";
import { signBundle } from "../../sealing/envelope.ts";
import { MemoryReplica } from "../../sync/replica.ts";
import { askFor, sync } from "../../sync/sync.ts";
import { Bodies } from "./bodies.ts";
import { apiRoutes } from "./routes.ts";

afterEach(() => void vi.useRealTimers());
const stopTheClock = () => vi.useFakeTimers({ toFake: ["performance"] });

const outcome = ({ status, body }) => `${status} ${body.error?.code ?? "ok"}`;
const times = (count, work) => Promise.all(Array.from({ length: count }, work));

async function ward() {
  const clinic = await Clinic.open();
  const tablet = await clinic.tablet();
  const post = async (route, message) => outcome(await clinic.collector.post(route, message));
  const deliver = (bundles, more = {}) => post("bundles", { format: 1, bundles, ...more });
  const [{ bundle }] = await bundlesOf(tablet, 1);
  return { clinic, collector: clinic.collector, tablet, post, deliver, bundle };
}

describe("a request is taken at the limit, and refused by name just past it", () => {
  test("of size", async () => {
    const { post, bundle } = await ward();
    const text = JSON.stringify({ format: 1, bundles: [bundle] });
    expect(await post("bundles", text.padEnd(limits.requestBytes))).toBe("200 ok");
    expect(await post("bundles", text.padEnd(limits.requestBytes + 1))).toBe("413 too-large");
  });

  test("of nesting", async () => {
    const { deliver, bundle } = await ward();
    const nested = (depth) => (depth === 0 ? 0 : [nested(depth - 1)]);
    expect(await deliver([bundle], { more: nested(limits.jsonDepth - 1) })).toBe("200 ok");
    expect(await deliver([bundle], { more: nested(limits.jsonDepth) })).toBe("400 too-deep");
  });

  test("of values", async () => {
    const { deliver, bundle } = await ward();
    // format, bundles, its one bundle, envelope, body, signature, payload and more
    const room = limits.requestValues - 8;
    expect(await deliver([bundle], { more: Array(room).fill(0) })).toBe("200 ok");
    expect(await deliver([bundle], { more: Array(room + 1).fill(0) })).toBe("413 too-many-values");
  });

  test("of bundles", async () => {
    const { collector, deliver, bundle } = await ward();
    const bundles = Array(limits.bundlesPerRequest).fill(bundle);
    expect(await deliver(bundles)).toBe("200 ok");
    const { body } = await collector.post("bundles", { format: 1, bundles: [...bundles, bundle] });
    expect(body.error.message).toContain("at most 1000 bundles");
  });

  test("of one bundle's size", async () => {
    const { tablet, deliver } = await ward();
    const ofSize = async (bytes) => deliver([(await bundlesOf(tablet, 1, bytes))[0].bundle]);
    expect(await ofSize(limits.sealedBundleBytes)).toBe("200 ok");
    expect(await ofSize(limits.sealedBundleBytes + 1)).toBe("413 bundle-too-large");
  });

  test("of an envelope's size", async () => {
    const { clinic, tablet, deliver } = await ward();
    const to = { study: clinic.key.signer.id, audience: "site:north" };
    const linkedBy = async (length) =>
      (await signBundle("AAAA", to, { sequence: 1, hash: "x".repeat(length) }, tablet.device.signer)).bundle;
    const room = limits.envelopeBytes - (await linkedBy(0)).envelope.body.length;
    expect(await deliver([await linkedBy(room)])).toBe("200 ok");
    expect(await deliver([await linkedBy(room + 1)])).toBe("413 bundle-too-large");
  });
});

test("a compressed request is refused by name", async () => {
  const { collector, bundle } = await ward();
  const body = gzipSync(JSON.stringify({ format: 1, bundles: [bundle] }));
  const init = { method: "POST", headers: { "content-encoding": "gzip" }, body };
  const response = await collector.fetch(new Request("http://localhost/api/bundles", init));
  expect(outcome({ status: response.status, body: await response.json() })).toBe("415 compressed");
});

describe("bodies that do not end", () => {
  const start = (bodies, source) =>
    bodies.using(source, async ({ length }) => length).catch(({ code }) => code);

  test("are refused at the time limit", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const [bodies, prompt] = [new Bodies(), new PassThrough()];
    const results = [start(bodies, prompt), start(bodies, new PassThrough())];
    vi.advanceTimersByTime(limits.requestSeconds * 1000 - 1);
    prompt.end("{}");
    expect(await results[0]).toBe(2);
    vi.advanceTimersByTime(1);
    expect(await results[1]).toBe("too-slow");
  });

  test("give way to a newer one, oldest first and only when the memory is used up", async () => {
    const bodies = new Bodies();
    // With what a chunk costs besides, four of these are the whole allowance.
    const quarter = Buffer.alloc(limits.bytesInHand / 4 - 512);
    async function stall(then) {
      const sources = Array.from({ length: 4 }, () => new PassThrough());
      const results = sources.map((source) => start(bodies, source));
      for (const source of sources) source.write(quarter);
      await new Promise(setImmediate);
      await then();
      for (const source of sources) source.end();
      return Promise.all(results);
    }
    const whole = Array(4).fill(quarter.length);
    const small = async () => expect(await start(bodies, Readable.from([Buffer.from("{}")]))).toBe(2);
    expect(await stall(small)).toEqual(whole.with(0, "busy"));
    expect(await stall(() => undefined)).toEqual(whole);
  });
});

test("replies that nobody reads hold back further large ones, and no small one", async () => {
  const { clinic, collector, tablet } = await ward();
  const large = JSON.stringify((await askFor(clinic.admin.replica, [])).request);
  const small = JSON.stringify((await askFor((await clinic.tablet("south")).replica, [])).request);
  // As base64 it is 4 MiB, so eight replies are the whole allowance.
  await collector.store.keepBundles(await bundlesOf(tablet, 1, 3 * MiB), new Date());
  const routes = apiRoutes({ store: collector.store });
  async function ask(body, socket = new EventEmitter()) {
    const incoming = Object.assign(Readable.from([Buffer.from(body)]), { socket });
    return (await routes.request("/api/sync", { method: "POST" }, { incoming, outgoing: new EventEmitter() }))
      .status;
  }
  const first = new EventEmitter();
  expect([await ask(large, first), ...(await times(7, () => ask(large)))]).toEqual(Array(8).fill(200));
  expect([await ask(large), await ask(small)]).toEqual([429, 200]);
  first.emit("close");
  expect([await ask(large), await ask(large)]).toEqual([200, 429]);
});

describe("the rate", () => {
  test("of one device is limited, refills, and is nothing to another device", async () => {
    stopTheClock();
    const { clinic, deliver, bundle } = await ward();
    const other = await clinic.tablet();
    const { atOnce, perSecond } = limits.signedRate;
    expect(new Set(await times(atOnce, () => deliver([bundle])))).toEqual(new Set(["200 ok"]));
    expect(await deliver([bundle])).toBe("429 busy");
    expect(await deliver([(await bundlesOf(other, 1))[0].bundle])).toBe("200 ok");
    vi.advanceTimersByTime(1000 / perSecond);
    expect([await deliver([bundle]), await deliver([bundle])]).toEqual(["200 ok", "429 busy"]);
  });

  test("of unsigned requests is limited, and a tablet at the same address syncs all the same", async () => {
    stopTheClock();
    const { clinic, collector, tablet, post, deliver, bundle } = await ward();
    const { request } = await askFor(tablet.replica, []);
    vi.advanceTimersByTime(60_000);
    const floods = {
      "401 bad-signature": () => deliver([{ ...bundle, envelope: { ...bundle.envelope, signature: "" } }]),
      "400 malformed": () => post("sync", { ...request, ask: null }),
      "404 no-such-code": () => post("enrolment/invitation", { format: 1, id: "guess" }),
    };
    for (const [refusal, send] of Object.entries(floods)) {
      expect(new Set(await times(limits.unsignedRate.atOnce, send))).toEqual(new Set([refusal]));
      expect(await send()).toBe("429 busy");
    }
    const { headers } = await collector.fetch(new Request("http://localhost/api/sync", { method: "POST" }));
    expect(headers.get("retry-after")).toBe("1");

    await tablet.enrol("1101");
    await tablet.sync();
    expect(numbersIn(await clinic.read())).toEqual(["1101"]);
  });

  test("leaves a tablet's bundles waiting, not refused, when the collector stays busy", async () => {
    const { clinic, tablet } = await ward();
    await tablet.enrol("1101");
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    tablet.line.mock = () => Response.json({ error: { code: "busy", message: "Busy." } }, { status: 429 });
    const ended = vi.fn();
    tablet.sync().then(ended, ended);
    while (ended.mock.calls.length === 0) await vi.advanceTimersByTimeAsync(100);
    expect(ended.mock.calls).toMatchObject([[{ code: "busy" }]]);
    vi.useRealTimers();
    expect(await tablet.replica.unsent()).toMatchObject([{ state: "waiting" }]);
    tablet.line.mock = null;
    await tablet.sync();
    expect(numbersIn(await clinic.read())).toEqual(["1101"]);
  });
});

test("a tablet back from a month of 100 bundles a day gets through in one sync, with no refusal", async () => {
  stopTheClock();
  const { collector, tablet } = await ward();
  const month = await bundlesOf(tablet, 3100, 4096);
  const replica = new MemoryReplica(tablet.device.signer, await tablet.replica.trust());
  await replica.keepBundles(month);
  await replica.requeue(month.map(({ hash }) => hash));
  const answers = new Set();
  tablet.line.mock = async (request, forward) => {
    const response = await forward(request);
    answers.add(`${routeOf(request)} ${response.status}`);
    return response;
  };
  await sync(replica, tablet.line.connection);
  expect([...answers]).toEqual(["bundles 200", "sync 200"]);
  expect([await collector.bundleCount(), await replica.unsent()]).toEqual([3100, []]);
});
