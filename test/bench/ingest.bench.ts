import { fork } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { closeSync, fsyncSync, openSync, readFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { certify } from "../../src/admin/certify.ts";
import { StudyAdmin } from "../../src/admin/study-admin.ts";
import { readKeyFile } from "../../src/admin/study-key.ts";
import { databaseIn } from "../../src/collector/store/embedded.ts";
import { signBundle } from "../../src/sealing/envelope.ts";
import { isReceiptFor } from "../../src/sealing/receipt.ts";
import { newIdentity } from "../../src/sealing/seal.ts";
import { newSigner } from "../../src/sealing/signing.ts";
import { Connection } from "../../src/sync/connection.ts";
import { expect, test } from "../support/fixtures/demo.ts";
import { studyOf } from "../support/studies/small-study.ts";
import { interleaved, reportRatio, summaryOf } from "./figures.ts";
import { postAll, requestOf } from "./ingest-load.ts";

const tablets = 50;
const bundlesEach = 60;
const rounds = 7;
const payloadBytes = 4096;
const audience = "site:1";

/** One tablet's bundles for every round and a warm-up. To the collector, noise is as good as ciphertext. */
async function tabletOf(admin) {
  const trust = await admin.replica.trust();
  const signer = await newSigner();
  const { recipient } = await newIdentity();
  const device = { device: signer.id, role: "tablet", signingKey: signer.publicKey, recipient };
  await admin.publish(
    await certify({ ...device, audiences: ["members", audience], invitation: null }, admin.key, trust),
  );
  const chain = [];
  while (chain.length < (rounds + 1) * bundlesEach) {
    const payload = randomBytes(payloadBytes).toString("base64url");
    const { bundle, ...link } = await signBundle(
      payload,
      { study: trust.study, audience },
      chain.at(-1),
      signer,
    );
    chain.push({ ...link, request: requestOf({ format: 1, bundles: [bundle] }) });
  }
  return chain;
}

/** Each call posts the next round, and gives its bundles a second. */
function side(port, chains, answered = []) {
  let first = 0;
  return async () => {
    const queues = chains.map((chain) => chain.slice(first, first + bundlesEach));
    first += bundlesEach;
    const requests = queues.map((queue) => queue.map(({ request }) => request));
    const { seconds, replies } = await postAll(port, requests);
    answered.push(...queues.flat().map(({ hash }, index) => ({ hash, reply: replies[index] })));
    return replies.length / seconds;
  };
}

function rowsIn(file, table) {
  const database = new Database(file);
  const { count } = database.prepare(`SELECT count(*) AS count FROM ${table}`).get();
  database.close();
  return count;
}

function fsyncMs(folder) {
  const file = openSync(join(folder, "fsync"), "w");
  const times = Array.from({ length: 200 }, () => {
    writeSync(file, randomBytes(payloadBytes), 0, payloadBytes, 0);
    const start = performance.now();
    fsyncSync(file);
    return performance.now() - start;
  });
  closeSync(file);
  return summaryOf(times).median;
}

test("ingest_vs_insert", async ({ serve, scratch }) => {
  const collector = await serve([], undefined, studyOf({ "eq5d-3l": "UK_TTO" }, { demo: false }));
  const admin = new StudyAdmin(await readKeyFile(readFileSync(collector.key)), new Connection(collector.url));
  await admin.sync();
  const chains = await Promise.all(Array.from({ length: tablets }, () => tabletOf(admin)));

  const bareFile = join(scratch, "bare.db");
  const bareServer = fork(new URL("ingest-bare.js", import.meta.url), [bareFile], { execArgv: [] });
  try {
    const [barePort] = await once(bareServer, "message");
    const answered = [];
    const sides = { venterom: side(collector.port, chains, answered), bare: side(barePort, chains) };
    await interleaved(1, sides);
    const values = await interleaved(rounds, sides);
    console.log(`An fsync takes ${fsyncMs(scratch).toFixed(2)} ms on this disk.`);

    await collector.stop();
    const total = chains.flat().length;
    const trust = await admin.replica.trust();
    const genuine = await Promise.all(
      answered.map(({ hash, reply }) => isReceiptFor(hash, JSON.parse(reply).outcomes[0].receipt, trust)),
    );
    expect(genuine.filter(Boolean).length).toBe(total);
    expect([rowsIn(databaseIn(collector.data), "bundles"), rowsIn(bareFile, "requests")]).toEqual([
      total,
      total,
    ]);
    reportRatio("ingest_vs_insert", "bundles/s", values);
  } finally {
    bareServer.kill();
  }
});
