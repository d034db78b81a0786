import { existsSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { Agent, request } from "node:http";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { limits, MiB } from "../../src/base/limits.ts";
import { askFor } from "../../src/sync/sync.ts";
import { Clinic, numbersIn } from "../support/clinic.ts";
import { bundlesOf, temporaryFolder } from "../support/collector.ts";
import { CollectorProcess } from "../support/processes/collector-process.ts";
import { venterom } from "../support/processes/command.ts";

const heapMiB = 128;
const residentMiB = 400;

/** The built command on a copy of the clinic's database, with a capped heap. */
async function cappedCollector(clinic) {
  const collector = new CollectorProcess(temporaryFolder(), []);
  collector.data = await clinic.collector.backUp();
  vi.stubEnv("NODE_OPTIONS", `--max-old-space-size=${heapMiB}`);
  await collector.start().finally(() => vi.unstubAllEnvs());
  const agent = new Agent({ keepAlive: true });
  onTestFinished(() => collector.stop().then(() => agent.destroy()));

  /** Gives the status and the code. Unless it `ends`, the body is sent in chunks and left open. */
  function post(route, body, { headers = {}, ends = true } = {}) {
    return new Promise((resolve, reject) => {
      const options = { method: "POST", headers, agent };
      const sending = request(`${collector.url}/api/${route}`, options, async (response) => {
        const { error } = JSON.parse(Buffer.concat(await response.toArray()));
        resolve(`${response.statusCode} ${error?.code ?? "ok"}`);
      }).on("error", reject);
      if (ends) sending.end(body);
      else sending.write(body);
    });
  }
  async function forward(sent) {
    return fetch(collector.url + new URL(sent.url).pathname, { method: "POST", body: await sent.text() });
  }
  return { collector, post, forward };
}

const json = (message) => Buffer.from(JSON.stringify({ format: 1, ...message }));
const filled = (piece) => Buffer.alloc(limits.requestBytes, piece);
const times = (count, work) => Array.from({ length: count }, work);

test("under a memory cap, the collector names each request that is past a limit, and goes on storing", async () => {
  const clinic = await Clinic.open();
  const tablet = await clinic.tablet();
  const { collector, post, forward } = await cappedCollector(clinic);
  const [huge] = await bundlesOf(tablet, 1, limits.sealedBundleBytes + 1);
  const { request: signed } = await askFor(tablet.replica, []);
  const oversized = Buffer.alloc(limits.requestBytes + 1, " ");
  const junk = Array(30_000).fill({ body: "", signature: "" });
  const gzip = { headers: { "content-encoding": "gzip" } };
  const kinds = [
    ["413 too-large", "bundles", oversized],
    ["413 too-large", "bundles", oversized, { ends: false }],
    ["413 too-large", "sync", "", { ends: false, headers: { "content-length": 2 ** 40 } }],
    ["400 too-deep", "bundles", filled("[")],
    ["413 too-many-values", "bundles", filled("[],")],
    ["415 compressed", "bundles", Buffer.concat(Array(128).fill(gzipSync(filled(" ")))), gzip],
    ["413 bundle-too-large", "bundles", json({ bundles: [huge.bundle] })],
    ["400 malformed", "bundles", json({ bundles: Array(limits.bundlesPerRequest + 1).fill(0) })],
    ["401 unsigned", "bundles", json({ bundles: [Array(49_000).fill({})] })],
    ["413 too-many-values", "sync", json({ ...signed, ask: { body: "{},".repeat(MiB), signature: "" } })],
    ["401 bad-signature", "sync", json({ ask: { ...signed.ask, signature: "" }, statements: junk })],
    ["401 bad-signature", "statements", json({ statements: junk })],
  ];
  for (const [refusal, ...sent] of kinds) expect(await post(...sent)).toBe(refusal);

  const together = kinds.flatMap(([refusal, ...sent]) =>
    times(10, async () => expect([refusal, "429 busy"]).toContain(await post(...sent))),
  );
  await Promise.all(together);

  let flooded = [];
  for (let round = 0; round < 100 && !flooded.includes("429 busy"); round++) {
    flooded = await Promise.all(times(100, () => post("bundles", "{}")));
  }
  expect(flooded).toContain("429 busy");

  // Thirty-two of these are more than the allowance, so all the others have to give way.
  const stalled = Buffer.alloc(MiB, " ");
  const gaveWay = [];
  times(300, () => post("bundles", stalled, { ends: false }).then((answer) => gaveWay.push(answer), String));
  await expect.poll(() => gaveWay.length, { timeout: 60_000 }).toBeGreaterThan(300 - 32);
  expect(new Set(gaveWay)).toEqual(new Set(["429 busy"]));

  tablet.line.mock = forward;
  await tablet.enrol("1101");
  await tablet.sync();
  expect(numbersIn(await clinic.read(forward))).toEqual(["1101"]);
  expect(collector.output).not.toMatch(/failed|Warning/);
  if (process.platform === "linux") {
    const peakKiB = readFileSync(`/proc/${collector.process.pid}/status`, "utf8").match(/VmHWM:\s*(\d+)/)[1];
    expect(peakKiB / 1024).toBeLessThan(residentMiB);
  }
});

test("venterom receive refuses a file that is too large to read, by name, and leaves it", async () => {
  const folder = temporaryFolder();
  const [file, out] = [join(folder, "film.json"), join(folder, "reply.json")];
  writeFileSync(file, "");
  truncateSync(file, 3 * 1024 * MiB);
  const { status, stderr } = await venterom(["receive", file, "--data", folder, "--out", out]);
  expect([status, stderr, existsSync(file), existsSync(out)]).toEqual([
    1,
    `venterom: ${file}: A sync file is at most 128 MiB, and this is larger.\n`,
    true,
    false,
  ]);
});
