import { Fault } from "../../fault.ts";
import { newIdentity } from "../../sealing/secret/study-key.ts";
import { newSigner } from "../../sealing/signing.ts";
import { audiences } from "../../sealing/statements.ts";
import type { Trust } from "../../sealing/trust.ts";
import type { Connection } from "../../sync/connection.ts";
import { prepareApplication, submitApplication } from "../../sync/enrol.ts";
import { type OnBundles, sync } from "../../sync/sync.ts";
import { aes, decrypt, encrypt } from "./cipher.ts";
import type { TabletDatabase } from "./database.ts";
import { type Device, loadDevice, type Tablet } from "./device.ts";
import { TabletReplica } from "./replica.ts";

// A tablet whose PINs are all forgotten enrols again, as a new device, and keeps all that it holds:
// its bundles are signed already, and its paused drafts are sealed to the site. Until the first new
// PIN is set, the new keys wait beside the old ones.

/** The keys are stored before the collector hears of them, so that a reload cannot waste the code. */
export async function beginEnrolment(
  db: TabletDatabase,
  code: string,
  demo: boolean,
  connection: Connection,
): Promise<Tablet> {
  const former = await loadDevice(db);
  const signer = await newSigner();
  const { identity, recipient } = await newIdentity();
  const applicant = await prepareApplication(code, signer, recipient, connection);
  if (former && former.study !== applicant.study)
    throw new Fault("other-study", "The code is for another study.");
  const draftKey = former?.draftKey ?? (await crypto.subtle.generateKey(aes, false, ["encrypt", "decrypt"]));
  const identityBeforePin = await encrypt(identity, draftKey);
  const formerIds = former ? [...former.formerIds, former.signer.id] : [];
  const device: Device = { format: 1, signer, draftKey, demo, ...applicant, identityBeforePin, formerIds };
  await db.reliably(() => db.slots.put(device, "next-device"));
  return { db, device };
}

/** Gives the device's age identity once the office has approved it and the study has arrived. */
export async function completeEnrolment(
  tablet: Tablet,
  connection: Connection,
  onBundles?: OnBundles,
): Promise<string | null> {
  const { device } = tablet;
  const certificate = await submitApplication(device, connection);
  if (!certificate || !device.identityBeforePin) return null;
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
  await sync(replica, connection, onBundles);
  return decrypt(device.identityBeforePin, device.draftKey);
}

export async function abandonEnrolment({ db, device }: Tablet): Promise<void> {
  // A tablet that has never had a PIN holds no answers, and its next code may be for another study.
  const tables = device.formerIds.length === 0 ? db.tables : [];
  await db.reliably(async () => {
    for (const table of tables.filter(({ name }) => name !== "slots")) await table.clear();
    await db.slots.delete("next-device");
  });
}

export function siteOf(device: string, trust: Trust): string {
  const prefix = audiences.site("");
  const audience = trust.certificateOf(device)?.audiences.find((each) => each.startsWith(prefix));
  if (!audience) throw new Fault("unknown-device", "This tablet is not enrolled at a site.");
  return audience.slice(prefix.length);
}
