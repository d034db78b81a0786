import { expect, test } from "vitest";
import { Clinic } from "../../test/support/clinic.ts";
import { rewriting } from "../../test/support/line.ts";
import { emptyDatabase } from "../../test/support/tablet.ts";
import { apply, CodeSecret, newCode } from "../sealing/pairing.ts";
import { newIdentity } from "../sealing/seal.ts";
import { newSigner, sign } from "../sealing/signing.ts";
import { loadDevice } from "../tablet/storage/device.ts";
import { beginPairing, completePairing } from "../tablet/storage/pairing.ts";

async function invited() {
  const clinic = await Clinic.open();
  const code = await clinic.admin.invite("north");
  const line = clinic.line();
  const begin = (typed = code, db = emptyDatabase()) => beginPairing(db, typed, false, line.connection);
  const complete = (tablet) => completePairing(tablet, line.connection);
  const application = async (typed = code) =>
    apply(
      await CodeSecret.of(typed),
      clinic.key.signer.id,
      await newSigner(),
      (await newIdentity()).recipient,
    );
  return { clinic, code, line, begin, complete, application };
}

const refused = (work, code) => expect(work).rejects.toMatchObject({ code });

test("a tablet waits for the office, also across a reload, and never sends its code", async () => {
  const { clinic, code, line, begin, complete } = await invited();
  const { db } = await begin();
  const reloaded = await begin(code, db);
  expect([await complete(reloaded), await complete(reloaded)]).toEqual([null, null]);
  await clinic.approveAll();
  expect(await complete(reloaded)).toMatch(/^AGE-SECRET-KEY-/);
  expect(reloaded.device.studyKey).toBe(clinic.key.signer.publicKey);
  expect(JSON.stringify(line.sent).replaceAll("-", "")).not.toContain(code.replaceAll("-", ""));
});

test("a code from nowhere is refused", async () => {
  await refused((await invited()).begin(newCode()), "no-such-code");
});

test("a code works for one tablet, at the collector and in the office alike", async () => {
  const { clinic, begin, complete, application } = await invited();
  const [first, second] = [await begin(), await begin()];
  await complete(first);
  await refused(complete(second), "used-code");
  await clinic.approveAll();
  await refused(begin(), "used-code");
  await refused(clinic.admin.approve(await application()), "used-code");
});

test("a code expires after a day, at the collector and in the office alike", async () => {
  const { clinic, begin, complete, application } = await invited();
  clinic.clock.now = new Date(clinic.clock.now.getTime() + 24 * 3_600_000);
  const waiting = await begin();
  await complete(waiting);
  clinic.clock.now = new Date(clinic.clock.now.getTime() + 1);
  await refused(begin(), "expired-code");
  await refused(complete(waiting), "expired-code");
  expect((await clinic.admin.sync()).answer.applications).toEqual([]);
  await refused(clinic.admin.approve(await application()), "expired-code");
});

test("a swapped study key is noticed, even with the invitation signed again, and nothing is stored", async () => {
  const { code, line, begin } = await invited();
  const impostor = await newSigner();
  line.mock = rewriting("enrolment/invitation", async (reply) => ({
    ...reply,
    studyKey: impostor.publicKey,
    invitation: await sign({ ...JSON.parse(reply.invitation.body), study: impostor.id }, impostor),
  }));
  const db = emptyDatabase();
  await refused(begin(code, db), "swapped-key");
  expect(await loadDevice(db, "next-device")).toBeNull();
});

test("the office refuses an application that the collector made up from a real one", async () => {
  const { clinic, application } = await invited();
  const real = await application();
  const impostor = await newSigner();
  const keys = { signingKey: impostor.publicKey, recipient: (await newIdentity()).recipient };
  const request = await sign({ ...JSON.parse(real.request.body), ...keys }, impostor);
  await refused(clinic.admin.approve({ ...real, request }), "forged-application");
  await refused(clinic.admin.approve(await application(newCode())), "forged-application");
  expect((await clinic.collector.store.trust()).all("certificate")).toEqual([]);
});

test("another tablet's certificate does not pass for approval", async () => {
  const { clinic, line, begin, complete } = await invited();
  const other = await clinic.tablet();
  const certificate = (await other.replica.trust()).signedCertificateOf(other.id);
  const tablet = await begin();
  line.mock = rewriting("enrolment", (reply) => ({ ...reply, certificate }));
  await refused(complete(tablet), "forged-reply");
});

test("only the key holder is told which tablets wait", async () => {
  const { clinic, begin, complete } = await invited();
  const enrolled = await clinic.tablet();
  await complete(await begin());
  expect((await enrolled.sync()).answer.applications).toEqual([]);
  expect((await clinic.admin.sync()).answer.applications).toHaveLength(1);
});
