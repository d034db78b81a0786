import { Dexie } from "dexie";
import { expect, test, vi } from "vitest";
import { Clinic, numbersIn } from "../../../test/support/clinic.ts";
import { newIdentity } from "../../sealing/secret/study-key.ts";
import { inThisThread } from "../../sync/secret/reading.ts";
import { OpenedCopy } from "./opened.ts";
import { VaultReader } from "./vault-reader.ts";

async function signIn(tablet) {
  const decrypt = vi.fn(inThisThread);
  const reader = new VaultReader(tablet, tablet.replica, tablet.identity, decrypt);
  const reading = await reader.readAll([]);
  const decrypted = decrypt.mock.calls.flatMap(([, payloads]) => payloads).length;
  return { reader, reading, numbers: numbersIn(reading), decrypted };
}

async function withCopy(tablet, work) {
  const db = await new Dexie(`${tablet.db.name}-opened`).open();
  return work(db.table("pages")).finally(() => db.close());
}

async function signedInWith(...numbers) {
  const tablet = await (await Clinic.open()).tablet();
  await tablet.enrol(...numbers);
  expect(await signIn(tablet)).toMatchObject({ numbers, decrypted: numbers.length });
  return tablet;
}

test("a later sign-in decrypts only what is new, and reads the same", async () => {
  const tablet = await signedInWith("1101", "1102");
  await tablet.enrol("1103");
  const second = await signIn(tablet);
  expect(second).toMatchObject({ numbers: ["1101", "1102", "1103"], decrypted: 1 });

  await withCopy(tablet, (pages) => pages.clear());
  const afresh = await signIn(tablet);
  expect([afresh.decrypted, afresh.reading]).toEqual([3, second.reading]);
});

test("while nothing is new, the ledger is not folded again", async () => {
  const tablet = await signedInWith("1101");
  const { reader, reading } = await signIn(tablet);
  expect(await reader.readAll([])).toBe(reading);
  await tablet.enrol("1102");
  expect(numbersIn(await reader.readAll([]))).toEqual(["1101", "1102"]);
});

test("the copy cannot be read without the vault", async () => {
  const tablet = await signedInWith("1101");
  const [page] = await withCopy(tablet, (pages) => pages.toArray());
  expect(Buffer.from(page.data).toString("latin1")).not.toContain("birthYear");
  expect(await new OpenedCopy(tablet.db.name, tablet.identity).load()).toHaveLength(1);
  expect(await new OpenedCopy(tablet.db.name, (await newIdentity()).identity).load()).toEqual([]);
});

test("a damaged copy is made again", async () => {
  const tablet = await signedInWith("1101");
  await withCopy(tablet, (pages) => pages.toCollection().modify(({ data }) => void data.fill(0, 0, 8)));
  expect(await signIn(tablet)).toMatchObject({ numbers: ["1101"], decrypted: 1 });
  expect(await signIn(tablet)).toMatchObject({ numbers: ["1101"], decrypted: 0 });
});

test("the copy shows nothing that the tablet no longer holds", async () => {
  const tablet = await signedInWith("1101");
  const restore = await tablet.backUp();
  await tablet.enrol("1102");
  await signIn(tablet);
  await restore();
  expect((await signIn(tablet)).numbers).toEqual(["1101"]);
});

test("a copy of several pages comes back whole, however it was added to", async () => {
  const { db, identity } = await (await Clinic.open()).tablet();
  const bundles = Array.from({ length: 700 }, (_, index) => ({ hash: `h${index}`, records: [] }));
  for (const [from, to] of [
    [0, 249],
    [249, 250],
    [250, 251],
    [251, 700],
  ]) {
    const copy = new OpenedCopy(db.name, identity);
    expect(await copy.load()).toEqual(bundles.slice(0, from));
    await copy.add(bundles.slice(from, to));
  }
  expect(await new OpenedCopy(db.name, identity).load()).toEqual(bundles);
});
