import * as v from "valibot";
import { Fault } from "../../base/fault.ts";
import { fromBase64 } from "../../sealing/bytes.ts";
import { CodeSecret } from "../../sealing/pairing.ts";
import { newIdentity } from "../../sealing/seal.ts";
import { newSigner } from "../../sealing/signing.ts";
import { audiences } from "../../sealing/statements.ts";
import type { Trust } from "../../sealing/trust.ts";
import type { Connection } from "../../sync/connection.ts";
import { prepareApplication, submitApplication } from "../../sync/pairing.ts";
import { type OnBundles, sync } from "../../sync/sync.ts";
import { aes, decrypt, encrypt } from "./cipher.ts";
import type { TabletDatabase } from "./database.ts";
import { Device, loadDevice, type Tablet } from "./device.ts";
import { TabletReplica } from "./replica.ts";

// A tablet whose PINs are all forgotten enrols again, as a new device, and keeps all that it holds:
// its bundles are signed already, and its paused drafts are sealed to the site. Until the first new
// PIN is set, the new keys wait beside the old ones, in the slot "next-device".
//
// Whoever finishes a pairing chooses a PIN and reads the site's records. So the waiting identity is
// encrypted under the pairing code, which is never stored, and only typing that code opens it.

/** A pairing whose code has just been typed. It is kept in memory only. */
export interface OpenPairing extends Tablet {
  /** The new device's age identity. */
  identity: string;
}

export async function hasUnfinishedPairing(db: TabletDatabase): Promise<boolean> {
  return (await loadDevice(db, "next-device")) !== null;
}

/**
 * Carries on with the unfinished pairing if this is its code. Any other valid code replaces it.
 * The keys are stored before the collector hears of them, so that a reload cannot waste the code.
 */
export async function beginPairing(
  db: TabletDatabase,
  code: string,
  demo: boolean,
  connection: Connection,
): Promise<OpenPairing> {
  const secret = await CodeSecret.of(code);
  const resumed = await resumePairing(db, secret);
  if (resumed) return resumed;

  const former = await loadDevice(db);
  const signer = await newSigner();
  const { identity, recipient } = await newIdentity();
  const applicant = await prepareApplication(code, signer, recipient, connection);
  if (former && former.study !== applicant.study)
    throw new Fault("other-study", "The code is for another study.");
  const draftKey = former?.draftKey ?? (await crypto.subtle.generateKey(aes, false, ["encrypt", "decrypt"]));
  const identityBeforePin = await encrypt(identity, await identityKey(secret));
  const formerIds = former ? [...former.formerIds, former.signer.id] : [];
  const device: Device = { format: 1, signer, draftKey, demo, ...applicant, identityBeforePin, formerIds };
  await db.reliably(() =>
    db.transaction("rw", db.tables, async () => {
      await clearIfNeverEnrolled(db);
      await db.slots.put(device, "next-device");
    }),
  );
  return { db, device, identity };
}

/** Gives null unless a pairing is unfinished and was begun with this code. */
async function resumePairing(db: TabletDatabase, secret: CodeSecret): Promise<OpenPairing | null> {
  const stored = await loadDevice(db, "next-device");
  if (!stored?.identityBeforePin) return null;
  const { application, identityBeforePin, draftKey } = stored;
  if (!(await secret.proves(application.proof, "device", application.request.body))) return null;
  const key = await identityKey(secret);
  // The first release encrypted the identity under the draft key. Such a row is rewritten here.
  const identity = await decrypt(identityBeforePin, key).catch(() => decrypt(identityBeforePin, draftKey));
  const device = { ...stored, identityBeforePin: await encrypt(identity, key) };
  await db.reliably(() => db.slots.put(device, "next-device"));
  return { db, device, identity };
}

/** The only "device" proof that leaves the tablet is of a JSON request, so nobody else sees this one. */
async function identityKey(secret: CodeSecret): Promise<CryptoKey> {
  const bytes = fromBase64(await secret.prove("device", "identity before the first PIN"));
  return crypto.subtle.importKey("raw", bytes, aes, false, ["encrypt", "decrypt"]);
}

/** Gives the device's age identity once the office has approved it and the study has arrived. */
export async function completePairing(
  tablet: OpenPairing,
  connection: Connection,
  onBundles?: OnBundles,
): Promise<string | null> {
  const { device } = tablet;
  const certificate = await submitApplication(device, connection);
  if (!certificate) return null;
  const replica = new TabletReplica(tablet);
  const trust = (await replica.trust()).with([certificate]);
  if (device.formerIds.some((id) => siteOf(id, trust) !== siteOf(device.signer.id, trust))) {
    throw new Fault(
      "other-site",
      "The code is for another site, whose keys would not open this tablet's forms.",
    );
  }
  if (device.formerIds.some((id) => trust.isUnblinded(id) !== trust.isUnblinded(device.signer.id))) {
    throw new Fault("other-blinding", "A tablet that is enrolled again has to stay blinded, or unblinded.");
  }
  await replica.keepStatements([certificate]);
  const { answer } = await sync(replica, connection, onBundles);
  requireCodeStillValid(device.signer.id, await replica.trust(), answer.at);
  return tablet.identity;
}

/**
 * Without this check, a used code that was left lying about would open the tablet for ever.
 * `now` is the collector's signed time, because whoever holds a tablet may be able to set its clock.
 */
function requireCodeStillValid(device: string, trust: Trust, now: string): void {
  if (trust.lastSequenceOf(device) !== undefined) {
    throw new Fault("used-code", "The office has revoked this enrolment. Make a new code in the office.");
  }
  const invitation = trust.all("invitation").find(({ id }) => id === trust.certificateOf(device)?.invitation);
  if (invitation && Date.parse(invitation.expires) < Date.parse(now)) {
    throw new Fault("expired-code", "This enrolment code has expired. Make a new one in the office.");
  }
}

/** Destroys the new keys. It does nothing if the pairing has since been finished or replaced. */
export async function abandonPairing({ db, device }: OpenPairing): Promise<void> {
  await db.reliably(() =>
    db.transaction("rw", db.tables, async () => {
      const stored = await db.slots.get("next-device");
      if (!v.is(Device, stored) || stored.signer.id !== device.signer.id) return;
      await clearIfNeverEnrolled(db);
      await db.slots.delete("next-device");
    }),
  );
}

/** A tablet that has never had a PIN holds no answers, and its next code may be for another study. */
async function clearIfNeverEnrolled(db: TabletDatabase): Promise<void> {
  if ((await db.slots.get("device")) !== undefined) return;
  await db.statements.clear();
  await db.bundles.clear();
}

export function siteOf(device: string, trust: Trust): string {
  const prefix = audiences.site("");
  const audience = trust.certificateOf(device)?.audiences.find((each) => each.startsWith(prefix));
  if (!audience) throw new Fault("unknown-device", "This tablet is not enrolled at a site.");
  return audience.slice(prefix.length);
}
