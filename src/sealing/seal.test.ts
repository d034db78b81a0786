import { describe, expect, test } from "vitest";
import { Clinic } from "../../test/support/clinic.ts";
import { openBundle } from "../../test/support/opening.ts";
import { participant, response } from "../../test/support/records.ts";
import { readKeyFile } from "../admin/study-key.ts";
import { grantedKeys, Keyring } from "../reading/keyring.ts";
import { commitRecords } from "../tablet/storage/commit.ts";
import { fromBase64, toBase64 } from "./bytes.ts";
import { checkBundle, signBundle } from "./envelope.ts";
import { sealRecords, sealTo } from "./seal.ts";
import { newSigner } from "./signing.ts";

async function setUp() {
  const clinic = await Clinic.open();
  const tablet = await clinic.tablet("north");
  const trust = await tablet.replica.trust();
  const record = participant("1101", {}, tablet.id);
  const signed = (payload, to = {}, signer = tablet.device.signer) =>
    signBundle(payload, { study: trust.study, audience: "site:north", ...to }, undefined, signer);
  const sealed = async (audience, records = [record]) =>
    signed(await sealRecords(records, audience, trust), { audience });
  return { clinic, tablet, trust, record, signed, sealed, office: new Keyring([clinic.key.identity]) };
}

function withChangedByte(payload) {
  const bytes = fromBase64(payload);
  bytes[bytes.length - 30] ^= 1;
  return toBase64(bytes);
}

test.each([
  ["site:north", ["study key", "recovery key", "writer", "same site"]],
  ["nobody", ["study key", "recovery key"]],
])("a bundle for %s opens for %j alone", async (audience, expected) => {
  const { clinic, tablet, record, sealed } = await setUp();
  const keysOf = async ({ id, identity, replica }) => [
    identity,
    ...(await grantedKeys(id, identity, await replica.trust())).map((key) => key.identity),
  ];
  const holders = {
    "study key": [clinic.key.identity],
    "recovery key": [clinic.recoveryIdentity],
    writer: await keysOf(tablet),
    "same site": await keysOf(await clinic.tablet("north")),
    "other site": await keysOf(await clinic.tablet("south")),
  };
  const bundle = await sealed(audience);
  for (const [name, identities] of Object.entries(holders)) {
    const result = await openBundle(new Keyring(identities), bundle).catch(({ code }) => code);
    expect(result, name).toEqual(expected.includes(name) ? [record] : "cannot-open");
  }
});

test("the recovery key opens the collector's copy of the study key, and a tablet does not", async () => {
  const { clinic, tablet, trust } = await setUp();
  const [{ sealed }] = trust.all("key-copy");
  const text = await new Keyring([clinic.recoveryIdentity]).openText(sealed, "The copy");
  expect((await readKeyFile(Buffer.from(text))).identity).toBe(clinic.key.identity);
  const granted = await grantedKeys(tablet.id, tablet.identity, trust);
  const keyring = new Keyring([tablet.identity, ...granted.map(({ identity }) => identity)]);
  await expect(keyring.openText(sealed, "The copy")).rejects.toMatchObject({ code: "cannot-open" });
});

test("each way in which a bundle can be wrong has its own name", async () => {
  const { trust, signed, sealed } = await setUp();
  const { bundle } = await sealed("site:north");
  const { envelope, payload } = bundle;
  const edited = (from, to) => ({
    payload,
    envelope: { ...envelope, body: envelope.body.replace(from, to) },
  });
  const cases = [
    ["accepted", bundle],
    ["damaged-bundle", { envelope, payload: withChangedByte(payload) }],
    ["bad-signature", edited('"sequence":1', '"sequence":2')],
    ["bad-signature", { payload, envelope: { ...envelope, signature: "" } }],
    ["newer-format", edited('"format":1', '"format":2')],
    ["malformed", edited("}", "")],
    ["other-study", (await signed(payload, { study: "another" })).bundle],
    ["wrong-audience", (await sealed("site:south")).bundle],
    ["unknown-device", (await signed(payload, {}, await newSigner())).bundle],
  ];
  const outcomes = cases.map(([, each]) =>
    checkBundle(each, trust).then(
      () => "accepted",
      ({ code }) => code,
    ),
  );
  expect(await Promise.all(outcomes)).toEqual(cases.map(([code]) => code));
});

test("a changed byte does not open, even under a new signature", async () => {
  const { office, signed, sealed } = await setUp();
  const changed = await signed(withChangedByte((await sealed("site:north")).bundle.payload));
  await expect(openBundle(office, changed)).rejects.toMatchObject({ code: "cannot-open" });
});

test("a device cannot pass off another's records as its own", async () => {
  const { office, sealed } = await setUp();
  const copied = await sealed("site:north", [participant("1101", {}, "another device")]);
  await expect(openBundle(office, copied)).rejects.toMatchObject({ code: "foreign-record" });
});

test("the size of a bundle does not show that an item was skipped", async () => {
  const { record, sealed } = await setUp();
  const size = async (answers) =>
    (await sealed("site:north", [response(record, "11111", { answers })])).bundle.payload.length;
  expect(await size({ mobility: 1 })).toBe(await size({ mobility: 1, pain: 2 }));
});

describe("the limits on a bundle", () => {
  const blanks = (count, device) =>
    Array.from({ length: count }, (_, id) => ({ format: 1, id: `${id}`, kind: "x", device }));

  test("10,000 records are sealed and opened, and one more is refused by name", async () => {
    const { tablet, trust, signed, office } = await setUp();
    const most = await sealRecords(blanks(10_000, tablet.id), "site:north", trust);
    expect(await openBundle(office, await signed(most))).toHaveLength(10_000);

    const records = blanks(10_001, tablet.id);
    const refusal = {
      code: "too-many-records",
      message: "A bundle may hold 10000 records, and this one has 10001.",
    };
    await expect(sealRecords(records, "site:north", trust)).rejects.toMatchObject(refusal);
    const sealedElsewhere = await sealTo(
      trust.recipientsOf("site:north"),
      JSON.stringify({ format: 1, records }),
    );
    await expect(openBundle(office, await signed(sealedElsewhere))).rejects.toMatchObject(refusal);
  });

  test("5 MiB of records reach the collector, and one byte more is never stored", async () => {
    const { tablet } = await setUp();
    const [record] = blanks(1, tablet.id);
    const room = 5 * 1024 * 1024 - JSON.stringify({ format: 1, records: [{ ...record, note: "" }] }).length;
    const commit = (length) => commitRecords(tablet, [{ ...record, note: "a".repeat(length) }], "north");
    await expect(commit(room + 1)).rejects.toMatchObject({ code: "bundle-too-large" });
    await commit(room);
    await tablet.sync();
    expect(await tablet.db.bundles.toArray()).toMatchObject([{ sequence: 1, state: "sent" }]);
  });
});
