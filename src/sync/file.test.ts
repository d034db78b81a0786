import { expect, test } from "vitest";
import { Clinic, numbersIn } from "../../test/support/clinic.ts";
import { bundlesOf } from "../../test/support/collector.ts";
import { limits } from "../base/limits.ts";
import { utf8 } from "../sealing/bytes.ts";
import { loadReplyFile, makeSyncFile } from "../tablet/storage/sync-file.ts";
import { answerRequestFile, checkSyncFileSize, writeRequestFile } from "./file.ts";
import { MemoryReplica } from "./replica.ts";

const answer = async (clinic, text) => answerRequestFile(utf8(text), clinic.line().connection);

test("a file heals a collector whose backup is older than the tablet", async () => {
  const clinic = await Clinic.open();
  const backup = await clinic.collector.backUp();
  const tablet = await clinic.tablet();
  await tablet.enrol("1");
  await tablet.sync();
  await tablet.enrol("2");
  await clinic.collector.restore(backup);

  // The first reply says what the collector has lost, and the second file brings it.
  for (const unsent of [1, 0]) {
    await loadReplyFile(tablet, utf8((await answer(clinic, await makeSyncFile(tablet))).text));
    expect(await tablet.replica.unsent()).toHaveLength(unsent);
  }
  expect(numbersIn(await clinic.read())).toEqual(["1", "2"]);
});

test("what was written after the file was saved stays unsent", async () => {
  const clinic = await Clinic.open();
  const tablet = await clinic.tablet();
  await tablet.enrol("1");
  const file = await makeSyncFile(tablet);
  await tablet.enrol("2");
  await makeSyncFile(tablet);
  await loadReplyFile(tablet, utf8((await answer(clinic, file)).text));
  expect(await tablet.replica.unsent()).toMatchObject([{ sequence: 2, state: "waiting" }]);
});

test("a reply whose receipts were swapped marks nothing as sent", async () => {
  const clinic = await Clinic.open();
  const tablet = await clinic.tablet();
  await tablet.enrol("1", "2");
  const reply = JSON.parse((await answer(clinic, await makeSyncFile(tablet))).text);
  reply.outcomes.reverse();
  await loadReplyFile(tablet, utf8(JSON.stringify(reply)));
  expect((await tablet.replica.unsent()).map(({ refusal }) => refusal.code)).toEqual([
    "forged-receipt",
    "forged-receipt",
  ]);
});

test("one reply holds everything, however many pages a sync would take", async () => {
  const clinic = await Clinic.open();
  const [busy, offline] = [await clinic.tablet(), await clinic.tablet()];
  await busy.enrol(...Array.from({ length: 505 }, (_, index) => String(index)));
  await busy.sync();
  await loadReplyFile(offline, utf8((await answer(clinic, await makeSyncFile(offline))).text));
  expect(await offline.db.bundles.count()).toBe(505);
});

test.each([
  ["cut short", "malformed", (text) => text.slice(0, -1)],
  ["of a newer format", "newer-format", (text) => text.replace('"format":1', '"format":2')],
  ["nested too deeply", "too-deep", (text) => text.replace("{", `{"x":${"[".repeat(limits.jsonDepth)}`)],
])("a file or a reply that is %s is refused by name, and changes nothing", async (_, code, spoil) => {
  const clinic = await Clinic.open();
  const tablet = await clinic.tablet();
  await tablet.enrol("1");
  const file = await makeSyncFile(tablet);
  await expect(answer(clinic, spoil(file))).rejects.toMatchObject({ code });
  expect(await clinic.collector.bundleCount()).toBe(0);

  const { text } = await answer(clinic, file);
  await expect(loadReplyFile(tablet, utf8(spoil(text)))).rejects.toMatchObject({ code });
  expect(await tablet.replica.unsent()).toMatchObject([{ state: "waiting" }]);
  await loadReplyFile(tablet, utf8(text));
  expect(await tablet.replica.unsent()).toEqual([]);
});

test("a file is refused from one byte past the limit", async () => {
  expect(() => checkSyncFileSize(limits.syncFileBytes)).not.toThrow();
  const past = answerRequestFile(
    new Uint8Array(limits.syncFileBytes + 1),
    (await Clinic.open()).line().connection,
  );
  await expect(past).rejects.toMatchObject({ code: "file-too-large" });
});

test("a tablet writes no file that would be refused: its newest bundles wait for the next", async () => {
  const tablet = await (await Clinic.open()).tablet();
  const [largest] = await bundlesOf(tablet, 1, limits.sealedBundleBytes);
  const copies = Array.from({ length: 20 }, (_, index) => ({ ...largest, hash: String(index) }));
  const replica = new MemoryReplica(tablet.device.signer, await tablet.replica.trust());
  await replica.keepBundles(copies);
  await replica.requeue(copies.map(({ hash }) => hash));
  // Each takes 6.75 MiB as base64, so nine fit in 64 MiB.
  expect(JSON.parse((await writeRequestFile(replica)).text).bundles.length).toBe(9);
});
