import { expect } from "vitest";
import { StudyAdmin } from "../../../src/admin/study-admin.ts";
import { SeededRandom } from "../../../src/demo/seeded-random.ts";
import { Connection } from "../../../src/sync/connection.ts";
import { Account } from "./account.ts";
import { firstMorning } from "./first-morning.ts";
import { FrailNetwork } from "./frail-network.ts";
import { WardTablet } from "./ward-tablet.ts";

const days = 3;
const tapsPerDay = 36;

/** Three clinic days on three tablets at two sites. It throws if anything was lost or doubled. */
export async function runCampaign(seed: number, tally: Map<string, number>): Promise<void> {
  const count = (what, times = 1) => tally.set(what, (tally.get(what) ?? 0) + times);
  const { key, collector, tablets: enrolled } = await firstMorning();
  const backups = [await collector.backUp()];
  const seeded = new SeededRandom(seed);
  let calm = false;
  const happens = (fault, probability) => !calm && seeded.chance(probability) && Boolean(count(fault));
  const run = {
    seeded,
    happens,
    account: new Account(),
    network: new FrailNetwork(collector, seeded, happens),
  };

  const tablets = enrolled.map((each) => new WardTablet(run, each));
  for (const tablet of tablets) await tablet.open();

  async function sync(tablet) {
    await tablet.sync();
    const sent = (await tablet.storage.db.bundles.toArray()).filter(({ state }) => state === "sent");
    const missing = sent.filter(({ hash }) => !run.network.everStored.has(hash));
    expect(
      missing.map(({ sequence }) => sequence),
      "bundles were shown as sent that never arrived",
    ).toEqual([]);
  }

  try {
    for (let day = 0; day < days; day++) {
      for (let tap = 0; tap < tapsPerDay; tap++) {
        const tablet = seeded.pick(tablets);
        await (seeded.chance(0.1) ? sync(tablet) : tablet.use());
      }
      for (const tablet of tablets) await sync(tablet);
      if (happens("restore from an old backup", 0.3)) await collector.restore(seeded.pick(backups));
      else backups.push(await collector.backUp());
    }

    // The faults end, and each tablet is opened and syncs once.
    calm = true;
    for (const tablet of tablets) {
      await tablet.open();
      await sync(tablet);
    }
    for (const tablet of tablets)
      expect(await tablet.replica.unsent(), "bundles are still unsent").toEqual([]);
    const office = new StudyAdmin(key, new Connection("http://localhost", collector.fetch));
    const reading = await office.read(await office.sync());
    run.account.settle(reading, (await Promise.all(tablets.map((tablet) => tablet.drafts()))).flat());
    count("answers shown as saved", run.account.savedAnswers);
    count("responses in the ledger", reading.ledger.responses.length);
  } finally {
    for (const { storage } of tablets) storage.db.close();
  }
}
