import fc from "fast-check";
import { expect, test } from "vitest";
import { readFingerprint, readRecoveryKey } from "../../src/admin/recovery.ts";
import { newStudyKey, readKeyFile, writeKeyFile } from "../../src/admin/study-key.ts";
import { Fault } from "../../src/base/fault.ts";
import { studyTables } from "../../src/exchange/export/study-tables/study-tables.ts";
import { openTable } from "../../src/exchange/tables/open-table.ts";
import { CodeSecret, newCode } from "../../src/sealing/pairing.ts";
import { foldLedger } from "../../src/study/ledger/fold.ts";
import { answerRequestFile } from "../../src/sync/file.ts";
import { loadReplyFile, makeSyncFile } from "../../src/tablet/storage/sync-file.ts";
import { Clinic } from "../support/clinic.ts";
import { csvOf } from "../support/files/table.ts";
import { correction, participant, response, study, voiding } from "../support/records.ts";
import { filesLike, oneCharacterOff, onePartOff } from "./damage.ts";

const settings = { seed: 20_261_221, numRuns: 300 };

/** It fails on any error but a Fault, and if nothing was ever refused. */
async function givesResultOrFault(inputs, read) {
  let refused = 0;
  await fc.assert(
    fc.asyncProperty(inputs, async (input) => {
      try {
        await read(input);
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        refused++;
      }
    }),
    settings,
  );
  expect(refused).toBeGreaterThan(0);
}

const typedLike = (text) => fc.oneof(fc.string({ unit: "binary" }), oneCharacterOff(text));
const jsonFilesLike = (text) =>
  fc.oneof(
    filesLike(text),
    onePartOff(JSON.parse(text)).map((each) => Buffer.from(JSON.stringify(each))),
  );

test("a key file", async () => {
  await givesResultOrFault(filesLike(await writeKeyFile(await newStudyKey())), readKeyFile);
});

test("a typed code, recovery key or fingerprint", async () => {
  const key = await newStudyKey();
  await givesResultOrFault(typedLike(newCode()), CodeSecret.of);
  await givesResultOrFault(typedLike(key.identity), readRecoveryKey);
  await givesResultOrFault(typedLike(key.signer.id), readFingerprint);
});

test("a table", async () => {
  await givesResultOrFault(filesLike('Title\r\nid;right;left\r\n"a;""b";10;20,0\r\n'), async (bytes) => {
    const table = await openTable({ name: "a.csv", chunks: () => [bytes] }, { columns: ["right", "left"] });
    for await (const _ of table.rows());
  });
});

test("a sync file and its reply", async () => {
  const clinic = await Clinic.open();
  const tablet = await clinic.tablet();
  await tablet.enrol("1101");
  const file = await makeSyncFile(tablet);
  const answer = (bytes) => answerRequestFile(bytes, clinic.line().connection);
  const reply = (await answer(Buffer.from(file))).text;
  await givesResultOrFault(jsonFilesLike(file), answer);

  const restore = await tablet.backUp();
  await givesResultOrFault(jsonFilesLike(reply), (bytes) => loadReplyFile(tablet, bytes).then(restore));
  expect(clinic.collector.log).toEqual([]);
});

test("no change to a real request makes the collector fail", async () => {
  const clinic = await Clinic.open();
  const tablet = await clinic.tablet();
  await tablet.enrol("1101");
  await tablet.sync();
  const requests = new Map(tablet.line.sent.map(({ route, body }) => [route, JSON.parse(body)]));
  expect([...requests.keys()].sort()).toEqual(["bundles", "enrolment", "enrolment/invitation", "sync"]);
  for (const [route, message] of requests) {
    const stays = fc.asyncProperty(
      onePartOff(message),
      async (each) => (await clinic.collector.post(route, each)).status < 500,
    );
    await fc.assert(stays, settings);
  }
});

test("no change to a record keeps the ledger from being folded and exported", () => {
  const enrolled = participant("1101");
  const answered = response(enrolled, "21231");
  const records = [enrolled, answered, correction(answered, { visit: "3m" }), voiding(enrolled)];
  const damaged = fc.oneof(
    ...records.map((record, index) =>
      onePartOff(record.content).map((content) => records.with(index, { ...record, content })),
    ),
  );
  fc.assert(
    fc.property(
      damaged,
      (each) => studyTables(study, foldLedger(JSON.parse(JSON.stringify(each)), study)).map(csvOf).length > 0,
    ),
    { ...settings, numRuns: 3000 },
  );
});
