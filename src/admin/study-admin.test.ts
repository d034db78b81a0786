import { describe, expect, test } from "vitest";
import { chooseInstrument } from "../../instruments/index.ts";
import { Clinic, numbersIn } from "../../test/support/clinic.ts";
import { rewriting } from "../../test/support/line.ts";
import { openBundle } from "../../test/support/opening.ts";
import { plan } from "../../test/support/plan.ts";
import { state } from "../../test/support/records.ts";
import { appVersion } from "../base/version.ts";
import { grantedKeys, Keyring } from "../reading/keyring.ts";
import { summarise } from "../study/ledger/roster.ts";
import { scheduleOf } from "../study/schedule/schedule.ts";
import { openNames } from "./device-names.ts";
import { amendStudy } from "./publish.ts";

/** What a tablet could open if the collector gave it every statement. */
async function keyringOf(tablet, clinic) {
  const keys = await grantedKeys(tablet.id, tablet.identity, await clinic.admin.replica.trust());
  return new Keyring([tablet.identity, ...keys.map(({ identity }) => identity)]);
}

describe("after a revocation", () => {
  test("the revoked tablet opens neither new bundles nor the new definition, and the others do", async () => {
    const clinic = await Clinic.open();
    const [lost, writer, south] = [
      await clinic.tablet(),
      await clinic.tablet(),
      await clinic.tablet("south"),
    ];
    await writer.enrol("1101");
    await clinic.admin.revoke(lost.id, 0);
    await writer.sync();
    await writer.enrol("1102");
    await writer.sync();

    const keyring = await keyringOf(lost, clinic);
    const [before, after] = (await writer.db.bundles.toArray()).sort((a, b) => a.sequence - b.sequence);
    expect(await openBundle(keyring, before)).toHaveLength(1);
    await expect(openBundle(keyring, after)).rejects.toMatchObject({ code: "cannot-open" });
    const { definition } = await clinic.admin.replica.trust();
    await expect(keyring.openText(definition.sealed, "It")).rejects.toMatchObject({ code: "cannot-open" });

    await south.sync();
    expect((await south.read()).study.version).toBe(2);
    expect(numbersIn(await writer.read())).toEqual(["1101", "1102"]);
    expect(numbersIn(await (await clinic.tablet()).read())).toEqual(["1101", "1102"]);
    expect(numbersIn(await clinic.read())).toEqual(["1101", "1102"]);
  });

  test.each([[["revocation"]], [["revocation", "definition"]]])(
    "a collector that hides the new %j cannot get the tablet new keys",
    async (kinds) => {
      const clinic = await Clinic.open();
      const lost = await clinic.tablet();
      await clinic.admin.revoke(lost.id, 0);
      const hidden = ({ kind, version }) => kinds.includes(kind) && version !== 1;
      const misled = clinic.newAdmin(
        rewriting("sync", (reply) => ({
          ...reply,
          statements: reply.statements.filter(({ body }) => !hidden(JSON.parse(body))),
        })),
      );
      await misled.sync();
      await misled.grantWhatIsMissing();

      const keys = await grantedKeys(lost.id, lost.identity, await misled.replica.trust());
      expect(keys.map(({ generation }) => generation)).toEqual([1, 1]);
    },
  );

  test("a tablet that the revoking office had not heard of gets its keys afterwards", async () => {
    const clinic = await Clinic.open();
    const lost = await clinic.tablet();
    const other = clinic.newAdmin();
    await other.sync();
    const newcomer = await clinic.tablet();
    await other.revoke(lost.id, 0);
    await newcomer.sync();
    await expect(newcomer.read()).rejects.toMatchObject({ code: "cannot-open" });

    await other.sync();
    await other.grantWhatIsMissing();
    await newcomer.sync();
    expect((await newcomer.read()).study.version).toBe(2);
  });
});

describe("an amendment", () => {
  test("reaches a tablet with only its new documents, and an old response keeps its meaning", async () => {
    const clinic = await Clinic.open();
    const tablet = await clinic.tablet();
    await tablet.finish(await tablet.handOver(await tablet.enrol("1101"), state("21231")));
    const { responses } = (await tablet.read()).ledger;
    const documents = async () => (await tablet.replica.trust()).all("document").length;
    const before = await documents();

    const [eq5d, ...rest] = plan.instruments;
    const reworded = eq5d.wordings.map((each) =>
      each.language === "en" ? { ...each, title: "Reworded" } : each,
    );
    await clinic.admin.amend({
      ...plan,
      sites: [...plan.sites, { id: "east", name: "East hospital" }],
      instruments: [{ ...eq5d, wordings: reworded }, ...rest, await chooseInstrument("koos", plan.languages)],
    });
    await tablet.sync();

    const { study, ledger } = await tablet.read();
    expect(study.definition.instruments.map(({ id }) => id)).toContain("koos");
    // KOOS, its two wordings, and the reworded one.
    expect(await documents()).toBe(before + 4);
    expect(ledger.responses).toEqual(responses);
    expect(study.library.wordings.get(responses[0].current.wording.hash)).toEqual(eq5d.wordings[0]);

    const east = await clinic.tablet("east");
    await east.enrol("3101");
    await east.sync();
    expect(numbersIn(await east.read())).toEqual(["3101"]);
    expect(numbersIn(await clinic.read())).toEqual(["1101", "3101"]);
  });

  test("asks a new instrument of those who have the visit to come, and calls nobody back", async () => {
    const clinic = await Clinic.open();
    const tablet = await clinic.tablet();
    await tablet.finish(await tablet.handOver(await tablet.enrol("1101"), { ...state("21231"), right: 5 }));
    await tablet.enrol("1102");
    await clinic.admin.amend({
      ...plan,
      visits: plan.visits.map((visit) => ({ ...visit, instruments: [...visit.instruments, "koos"] })),
      instruments: [...plan.instruments, await chooseInstrument("koos", plan.languages)],
    });
    await tablet.sync();

    const { study, ledger } = await tablet.read();
    expect(
      ledger.participants.map((each) => scheduleOf(summarise(each), study, "2026-03-02")[0]),
    ).toMatchObject([
      { status: "done", remaining: [] },
      { status: "due", remaining: [{ key: "eq5d-3l" }, { key: "pain-vas" }, { key: "koos" }] },
    ]);
  });

  test("is the only one kept when two arrive at once", async () => {
    const clinic = await Clinic.open();
    const [trust, { study }] = [await clinic.admin.replica.trust(), await clinic.read()];
    const both = await Promise.all(
      ["One", "Two"].map((name) => amendStudy({ ...plan, name }, study, clinic.key, trust)),
    );
    const replies = await Promise.all(
      both.map((statements) => clinic.collector.post("statements", { format: 1, statements })),
    );
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
    expect((await clinic.collector.store.trust()).all("definition")).toHaveLength(2);
  });
});

test("the newest name counts, and no name can be read at the collector", async () => {
  const clinic = await Clinic.open();
  const { id } = await clinic.tablet();
  await clinic.admin.inviteNamed("north", "Invited tablet");
  for (const name of ["First name", "Second name", "Third name"]) await clinic.admin.rename(id, name);
  await clinic.admin.amend({ ...plan, surgeons: [{ id: "1", site: "north", name: "Surgeon A" }] });
  expect(await openNames(clinic.key, await clinic.collector.store.trust())).toEqual(
    new Map([[id, "Third name"]]),
  );

  const stored = await clinic.collector.contents();
  expect(stored).toContain("device-name");
  for (const name of [
    "Invited tablet",
    "Third name",
    "Surgeon A",
    plan.name,
    plan.sites[0].name,
    plan.staff[0].name,
  ]) {
    expect(stored).not.toContain(name);
  }
});

test("only the key holder learns when a tablet synced, and an old request does not shorten its reach", async () => {
  const clinic = await Clinic.open();
  const tablet = await clinic.tablet();
  await tablet.sync();
  const old = tablet.line.sent.at(-1).body;
  await tablet.enrol("1101", "1102");
  expect((await tablet.sync()).answer.sightings).toEqual([]);
  clinic.clock.now = new Date("2026-03-03T10:00:00Z");
  await clinic.collector.post("sync", old);
  expect((await clinic.admin.sync()).answer.sightings).toEqual([
    { device: tablet.id, at: "2026-03-03T10:00:00.000Z", reach: 2, app: appVersion },
  ]);
});
