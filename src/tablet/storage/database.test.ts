import { IDBDatabase, indexedDB } from "fake-indexeddb";
import { afterEach, expect, test, vi } from "vitest";
import { emptyDatabase } from "../../../test/support/tablet.ts";
import { Fault } from "../../base/fault.ts";

afterEach(() => void vi.restoreAllMocks());

async function opened() {
  const lost = new Set();
  const real = IDBDatabase.prototype.transaction;
  // Dexie binds this method as it opens, so the spy has to be there first.
  const transaction = vi.spyOn(IDBDatabase.prototype, "transaction").mockImplementation(function (...args) {
    if (lost.has(this)) throw new DOMException("Connection to Indexed Database server lost.", "UnknownError");
    return real.apply(this, args);
  });
  const db = emptyDatabase();
  await db.open();
  return { db, lost, transaction, put: (id) => db.reliably(() => db.paused.put({ id, sealed: "" })) };
}

test("writes ask for strict durability", async () => {
  const { put, transaction } = await opened();
  await put("a");
  expect(transaction).toHaveBeenCalledWith(["paused"], "readwrite", { durability: "strict" });
});

test.each([
  ["closed", (db) => db.close()],
  ["dropped by the browser", (db) => db.backendDB().close()],
  ["lost in sleep", (db, lost) => lost.add(db.backendDB())],
])("a connection that was %s is reopened for all who need it, each time", async (_, lose) => {
  const { db, lost, put } = await opened();
  lose(db, lost);
  await Promise.all(["a", "b", "c"].map(put));
  lose(db, lost);
  await put("d");
  expect(await db.paused.count()).toBe(4);
});

test("a failure that comes while the connection is being reopened does not spoil that", async () => {
  const { db, lost, put } = await opened();
  const reopening = new Promise((resolve) => {
    const open = indexedDB.open.bind(indexedDB);
    vi.spyOn(indexedDB, "open").mockImplementation((...args) => {
      resolve();
      return open(...args);
    });
  });
  const slowToFail = vi
    .fn(() => db.paused.put({ id: "a", sealed: "" }))
    .mockImplementationOnce(() => reopening.then(() => Promise.reject(new Error("Connection lost."))));
  lost.add(db.backendDB());
  expect(await Promise.all([db.reliably(slowToFail), put("b")])).toEqual(["a", "b"]);
});

test("work that fails twice is reported, and later work goes on", async () => {
  const { db, put } = await opened();
  const work = vi.fn(() => Promise.reject(new Error("Disk error")));
  await expect(db.reliably(work)).rejects.toMatchObject({ code: "storage-failed" });
  expect(work).toHaveBeenCalledTimes(2);
  expect(await put("a")).toBe("a");
});

test("a Fault is passed on without a second try", async () => {
  const { db } = await opened();
  const work = vi.fn(() => Promise.reject(new Fault("wrong-pin", "Wrong.")));
  await expect(db.reliably(work)).rejects.toMatchObject({ code: "wrong-pin" });
  expect(work).toHaveBeenCalledOnce();
});

test.each([
  ["reloads the page", "Connection to Indexed Database server lost.", true, 1],
  ["does not reload a page that never had storage", "Connection to Indexed Database server lost.", false, 0],
  ["does not reload for another reason", "Internal error.", true, 0],
])("storage that cannot be opened again %s", async (_, message, hasWorked, reloads) => {
  const reload = vi.fn();
  const { db, lost, put } = await opened();
  if (hasWorked) await put("a");
  lost.add(db.backendDB());
  vi.spyOn(indexedDB, "open").mockImplementation(() => {
    throw new DOMException(message, "UnknownError");
  });
  vi.stubGlobal("location", { reload });
  await expect(put("b")).rejects.toMatchObject({ code: "storage-failed" });
  vi.unstubAllGlobals();
  expect(reload).toHaveBeenCalledTimes(reloads);
});
