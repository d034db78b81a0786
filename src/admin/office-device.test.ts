import { expect, test } from "vitest";
import { Clinic, numbersIn } from "../../test/support/clinic.ts";
import { participant } from "../../test/support/records.ts";
import { OfficeDevice } from "./office-device.ts";

const enrolling = (site, number) => ({ audience: `site:${site}`, records: [participant(number, { site })] });

test("what the office writes for two sites reaches each site's tablets alone", async () => {
  const clinic = await Clinic.open();
  const north = await clinic.tablet();
  const officeDevice = new OfficeDevice(clinic.admin, clinic.line().connection, "office");
  await officeDevice.write([enrolling("south", "2101"), enrolling("north", "1101")]);
  await officeDevice.write([enrolling("north", "1102")]);
  await north.sync();
  expect(await north.read()).toMatchObject({ breaks: [], badBundles: [] });
  expect([numbersIn(await north.read()), numbersIn(await clinic.read())]).toEqual([
    ["1101", "1102"],
    ["1101", "1102", "2101"],
  ]);
});

test.each([
  ["is lost", async () => Promise.reject(new TypeError("lost")), ["1101", "1103"]],
  [
    "arrives but its reply is lost",
    async (request, real) => real(request).then(() => Promise.reject(new TypeError("lost"))),
    ["1101", "1102", "1103"],
  ],
  ["is answered with no receipt", async () => Response.json({ format: 1, outcomes: [] }), ["1101", "1103"]],
])("a write that %s is reported, and the next leaves no gap or fork", async (_, mock, numbers) => {
  const clinic = await Clinic.open();
  const line = clinic.line();
  const officeDevice = new OfficeDevice(clinic.admin, line.connection, "office");
  await officeDevice.write([enrolling("north", "1101")]);
  line.mock = mock;
  await expect(officeDevice.write([enrolling("north", "1102")])).rejects.toThrow();
  line.mock = null;
  await officeDevice.write([enrolling("north", "1103")]);
  const reading = await clinic.read();
  expect([numbersIn(reading), reading.breaks]).toEqual([numbers, []]);
});

test("offices and commands that have saved are granted no keys, also when a tablet is revoked", async () => {
  const clinic = await Clinic.open();
  const [lost, kept] = [await clinic.tablet(), await clinic.tablet()];
  for (const [index, role] of ["office", "office", "cli"].entries())
    await new OfficeDevice(clinic.admin, clinic.line().connection, role).write([
      enrolling("north", `110${index}`),
    ]);
  await clinic.admin.revoke(lost.id, 0);
  await clinic.admin.grantWhatIsMissing();

  const trust = await clinic.admin.replica.trust();
  const holders = new Set(trust.all("grant").map(({ holder }) => holder));
  expect(holders).toEqual(new Set([trust.study, lost.id, kept.id]));
  await kept.sync();
  expect(numbersIn(await kept.read())).toEqual(["1100", "1101", "1102"]);
  expect(numbersIn(await clinic.read())).toEqual(["1100", "1101", "1102"]);
});
