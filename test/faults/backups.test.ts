import { describe, expect, test } from "vitest";
import { deliver } from "../../src/sync/deliver.ts";
import { Clinic, numbersIn } from "../support/clinic.ts";

async function send(tablet, ...numbers) {
  await tablet.enrol(...numbers);
  await tablet.sync();
}

describe("a collector restored from an old backup", () => {
  test("heals in one sync of the tablet", async () => {
    const clinic = await Clinic.open();
    const tablet = await clinic.tablet();
    await send(tablet, "1101");
    const backup = await clinic.collector.backUp();
    await send(tablet, "1102", "1103");
    await clinic.collector.restore(backup);
    expect(numbersIn(await clinic.read())).toEqual(["1101"]);

    await send(tablet, "1104");
    const reading = await clinic.read();
    expect([numbersIn(reading), reading.breaks]).toEqual([["1101", "1102", "1103", "1104"], []]);
    expect(await tablet.replica.unsent()).toEqual([]);
  });

  test("heals when it has never heard of the tablet, and gets a lost tablet's bundles too", async () => {
    const clinic = await Clinic.open();
    const backup = await clinic.collector.backUp();
    const [lost, tablet] = [await clinic.tablet(), await clinic.tablet()];
    await send(lost, "1101");
    await send(tablet, "1102");
    await clinic.collector.restore(backup);

    await send(tablet, "1103");
    expect(numbersIn(await clinic.read())).toEqual(["1101", "1102", "1103"]);
    expect(await tablet.replica.unsent()).toEqual([]);
  });

  test("heals from an office that is still open, revocations included", async () => {
    const clinic = await Clinic.open();
    const backup = await clinic.collector.backUp();
    const tablet = await clinic.tablet();
    await send(tablet, "1101");
    await clinic.revoke(tablet, 1);
    await clinic.admin.sync();
    await clinic.collector.restore(backup);

    await clinic.admin.sync();
    await send(tablet, "6666");
    expect(numbersIn(await clinic.read())).toEqual(["1101"]);
  });
});

describe("a tablet restored from its own backup", () => {
  async function restored() {
    const clinic = await Clinic.open();
    const tablet = await clinic.tablet();
    await send(tablet, "1101");
    const restore = await tablet.backUp();
    await send(tablet, "1102", "1103");
    await restore();
    return { clinic, tablet };
  }
  const all = ["1101", "1102", "1103", "1104", "1105"];

  test("gets its later bundles back, and carries on its chain", async () => {
    const { clinic, tablet } = await restored();
    await tablet.sync();
    await send(tablet, "1104", "1105");
    const reading = await clinic.read();
    expect([numbersIn(reading), reading.breaks]).toEqual([all, []]);
  });

  test("loses nothing when it is used before it syncs, and the fork is reported", async () => {
    const { clinic, tablet } = await restored();
    await clinic.admin.sync();
    await send(tablet, "1104");
    await send(tablet, "1105");
    const open = await clinic.admin.read(await clinic.admin.sync());
    for (const reading of [open, await clinic.read(), await tablet.read()]) {
      expect(numbersIn(reading)).toEqual(all);
      expect(reading.breaks).toEqual([{ kind: "fork", device: tablet.id, run: [2, 2] }]);
    }
  });

  test("sends its side of a fork again to a collector that was restored too", async () => {
    const { clinic, tablet } = await restored();
    const backup = await clinic.collector.backUp();
    await send(tablet, "1104", "1105");
    await clinic.collector.restore(backup);
    await tablet.sync();
    expect(numbersIn(await clinic.read())).toEqual(all);
  });

  test("does so even when it never learnt of the fork", async () => {
    const { clinic, tablet } = await restored();
    const backup = await clinic.collector.backUp();
    await tablet.enrol("1104", "1105");
    await deliver(tablet.replica, tablet.line.connection);
    await clinic.collector.restore(backup);
    for (let round = 0; round < 3; round++) await tablet.sync();
    expect(numbersIn(await clinic.read())).toEqual(all);
  });
});
