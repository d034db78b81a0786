import { expect, test } from "vitest";
import { Fault } from "../../src/base/fault.ts";
import { SeededRandom } from "../../src/demo/seeded-random.ts";
import { openList } from "../../src/reading/allocation-lists.ts";
import { Keyring } from "../../src/reading/keyring.ts";
import { sync } from "../../src/sync/sync.ts";
import { commitRecords } from "../../src/tablet/storage/commit.ts";
import { TabletReplica } from "../../src/tablet/storage/replica.ts";
import { allocate } from "../../src/tablet/vault/allocate.ts";
import { VaultReader } from "../../src/tablet/vault/vault-reader.ts";
import { FrailNetwork } from "../faults/campaign/frail-network.ts";
import { FrailStorage } from "../faults/campaign/frail-storage.ts";
import { Clinic } from "../support/clinic.ts";
import { now } from "../support/records.ts";
import { entered, trial } from "../support/trial.ts";

/** What a page does when the clinician confirms, on `db` if that is given. */
function allocateOn(tablet, participant, db = tablet.db) {
  const page = { db, device: tablet.device };
  return allocate(
    page,
    new VaultReader(page, new TabletReplica(page), tablet.identity),
    participant,
    "nurse",
    now,
  );
}

async function ward(count, least = 100) {
  const clinic = await Clinic.open(trial);
  const tablets = [await clinic.tablet("north", true), await clinic.tablet("north", true)];
  const people = Array.from({ length: count }, (_, at) => entered(String(1101 + at), {}, tablets[0].id));
  await commitRecords(tablets[0], people.flat(), "north");
  await clinic.admin.giveList("north/1", tablets[0].id, least);
  for (const tablet of tablets) await tablet.sync();
  return { clinic, tablets, ids: people.map(([{ id }]) => id) };
}

const allocationsIn = ({ ledger }) =>
  ledger.participants.flatMap(({ allocations }) =>
    allocations.map(({ id, current }) => ({ id, ...current })),
  );
const codeOf = (work) =>
  work.then(
    () => "done",
    ({ code }) => code,
  );

test.each([1, 2, 3, 4, 5, 6])(
  "seed %i: crashes, double taps, repeated syncs and new lists use no place twice and change no allocation",
  async (seed) => {
    // Taps at once race for the faults, which must not change who is tapped next.
    const [seeded, faulty] = [new SeededRandom(seed), new SeededRandom(-seed)];
    const { clinic, tablets, ids } = await ward(20);
    let writes = 0;
    const crashing = (fault, probability) =>
      fault === "crash before a write" ? ++writes % 7 < 1 + (seed % 2) : faulty.chance(probability * 3);
    const network = new FrailNetwork(clinic.collector, faulty, (_, probability) =>
      faulty.chance(probability * 2),
    );
    const shown = new Map();
    const expected = (error) => {
      if (!(error instanceof Fault)) throw error;
    };

    for (let step = 0; step < 45; step++) {
      // Mostly the one that has the list. For a while both think so, until each has synced.
      const tablet = tablets[Number(step > 25 !== seeded.chance(0.2))];
      if (step === 20) await clinic.admin.giveList("north/1", tablets[1].id, 100);
      if (seeded.chance(0.3)) await sync(tablet.replica, network.connection).catch(expected);
      const storage = new FrailStorage(tablet.db.name, faulty, crashing);
      const id = seeded.pick(ids);
      const taps = [id, ...(seeded.chance(0.4) ? [seeded.pick([id, seeded.pick(ids)])] : [])];
      await Promise.all(taps.map((each) => allocateOn(tablet, each, storage.db).catch(expected)));
      storage.db.close();
      const reading = await tablet.read();
      // The notice for blinded staff is stored with its allocation, or not at all.
      const own = (entries) => entries.filter(({ head }) => head.device === tablet.id).length;
      for (const { allocations, randomisations } of reading.ledger.participants)
        expect(own(randomisations)).toBe(own(allocations));
      for (const each of allocationsIn(reading)) {
        expect(each).toEqual(shown.get(each.id) ?? each);
        shown.set(each.id, each);
      }
    }

    for (const tablet of [...tablets, ...tablets]) await tablet.sync();
    // Whatever the faults have left, a tablet in good order allocates all the rest.
    const trust = await clinic.admin.replica.trust();
    const [, listOwner] = tablets;
    for (const id of ids) await allocateOn(listOwner, id).catch(expected);
    await listOwner.sync();
    for (const each of allocationsIn(await listOwner.read())) shown.set(each.id, shown.get(each.id) ?? each);
    const stored = allocationsIn(await clinic.read());
    expect(new Map(stored.map((each) => [each.id, each]))).toEqual(shown);
    for (const statement of trust.all("list")) {
      const { places } = await openList(statement, new Keyring([clinic.key.identity]));
      const used = stored.filter(({ list }) => list === statement.id).sort((a, b) => a.place - b.place);
      expect(used.map(({ place, arm }) => [place, arm])).toEqual(
        used.map((_, at) => [at + 1, trial.randomisation.arms[places[at]].id]),
      );
      expect(new Set(used.map(({ participant }) => participant)).size).toBe(used.length);
    }
    expect(new Set(stored.map(({ participant }) => participant))).toEqual(new Set(ids));
    expect(writes).toBeGreaterThan(7);
  },
);

test.each([
  ["another participant takes the next place", 1, "done", [1, 2]],
  ["the same participant is refused", 0, "already-allocated", [1]],
])("when an allocation is stored while the used places are read, %s", async (_, second, result, places) => {
  const {
    tablets: [tablet],
    ids,
  } = await ward(2);
  const vault = new VaultReader(tablet, new TabletReplica(tablet), tablet.identity);
  let between = null;
  const overtaken = {
    reader: vault.reader,
    summary: (rejected) => vault.summary(rejected),
    ledgerOf: (people) => vault.ledgerOf(people),
    async opened(hashes) {
      const read = await vault.opened(hashes);
      between ??= allocateOn(tablet, ids[0]);
      await between;
      return read;
    },
  };
  expect(await codeOf(allocate(tablet, overtaken, ids[second], "nurse", now))).toBe(result);
  expect(allocationsIn(await tablet.read()).map(({ place }) => place)).toEqual(places);
});

test("a second allocation, a list that is used up and another tablet's list are refused", async () => {
  const {
    clinic,
    tablets: [listOwner, other],
    ids,
  } = await ward(6, 1);
  expect(await codeOf(allocateOn(other, ids[0]))).toBe("no-list");
  const results = [];
  for (const id of [ids[0], ...ids.slice(0, 5)]) results.push(await codeOf(allocateOn(listOwner, id)));
  // The one block has two places or four.
  expect([...results.slice(0, 3), results.at(-1)]).toEqual([
    "done",
    "already-allocated",
    "done",
    "list-exhausted",
  ]);

  const [list] = (await listOwner.replica.trust()).all("list");
  await expect(openList(list, new Keyring([other.identity]))).rejects.toMatchObject({ code: "cannot-open" });
  await expect(clinic.admin.giveList("north/1", (await clinic.tablet()).id, 10)).rejects.toMatchObject({
    code: "not-unblinded",
  });
});

test("a lost tablet's list is replaced, and the other tablet allocates nobody again", async () => {
  const {
    clinic,
    tablets: [lost, spare],
    ids,
  } = await ward(2);
  await allocateOn(lost, ids[0]);
  await lost.sync();
  await clinic.admin.sync();
  await clinic.admin.revoke(lost.id, await lost.db.bundles.count());
  await clinic.admin.giveList("north/1", spare.id, 10);
  await Promise.all([spare.sync(), lost.sync()]);
  const tries = [
    [lost, ids[1]],
    [spare, ids[0]],
    [spare, ids[1]],
  ];
  const results = [];
  for (const [tablet, id] of tries) results.push(await codeOf(allocateOn(tablet, id)));
  expect(results).toEqual(["no-list", "already-allocated", "done"]);
});

test("a tablet that is restored from a backup goes on after its last place, once it has synced", async () => {
  const {
    tablets: [tablet],
    ids,
  } = await ward(2);
  const restore = await tablet.backUp();
  await allocateOn(tablet, ids[0]);
  await tablet.sync();
  await restore();
  await tablet.sync();
  await allocateOn(tablet, ids[1]);
  expect(allocationsIn(await tablet.read()).map(({ place }) => place)).toEqual([1, 2]);
});
