import { chooseInstrument } from "../../instruments/index.ts";
import type { Store } from "../collector/store.ts";
import { Fault } from "../fault.ts";
import { languages } from "../questionnaire/language.ts";
import { signBundle } from "../sealing/envelope.ts";
import { sealRecords } from "../sealing/seal.ts";
import { certify } from "../sealing/secret/certify.ts";
import { foundStudy, type StudyPlan } from "../sealing/secret/publish.ts";
import { newIdentity, type StudyKey } from "../sealing/secret/study-key.ts";
import { newSigner } from "../sealing/signing.ts";
import { audiences } from "../sealing/statements.ts";
import { today } from "../study/calendar.ts";
import { newRecord, type Origin } from "../study/records.ts";
import { kneeReplacementVisits } from "../study/templates.ts";
import type { Connection } from "../sync/connection.ts";
import { checkStatements } from "../sync/intake.ts";
import { DeliveryReply } from "../sync/messages.ts";
import type { KeyHolder } from "../sync/secret/key-holder.ts";

export const demoSite = "1";

export async function demoPlan(): Promise<StudyPlan> {
  return {
    name: "Knee replacement demo (made-up participants)",
    demo: true,
    languages: [...languages],
    sites: [{ id: demoSite, name: "Demo hospital" }],
    surgeons: [{ id: "1", name: "Demo surgeon", site: demoSite }],
    staff: [{ id: "demo-nurse", name: "Demo nurse", role: "nurse", sites: [demoSite], active: true }],
    visits: kneeReplacementVisits,
    afterRevision: "stop",
    instruments: await Promise.all([
      chooseInstrument("koos", languages),
      chooseInstrument("eq5d-3l", languages, "Europe_VAS"),
      chooseInstrument("pain-vas", languages),
    ]),
  };
}

export async function foundDemo(store: Store, key: StudyKey): Promise<void> {
  // Nobody prints a recovery sheet for made-up data, so its secret half is not kept.
  const others = { recovery: (await newIdentity()).recipient, collector: (await store.signer()).publicKey };
  const { publicKey } = key.signer;
  await store.claim(
    publicKey,
    (await checkStatements(await foundStudy(await demoPlan(), key, others), publicKey)).good,
  );
}

const participants = [
  { number: "1101", birthYear: 1948, sex: "female" },
  { number: "1102", birthYear: 1955, sex: "male" },
  { number: "1103", birthYear: 1941, sex: "female" },
] as const;

/** The command line writes them as a device of its own, the way a tablet would. */
export async function enrolDemoParticipants(
  holder: KeyHolder,
  connection: Connection,
  now: Date,
): Promise<void> {
  const signer = await newSigner();
  const audience = audiences.site(demoSite);
  const trust = await holder.replica.trust();
  const keys = { device: signer.id, signingKey: signer.publicKey, recipient: holder.key.recipient };
  await holder.publish(
    await certify({ ...keys, role: "cli", audiences: [audience], invitation: null }, holder.key, trust),
  );

  const origin: Origin = { author: { kind: "staff", id: "demo-nurse" }, device: signer.id, now };
  const date = today(now);
  const records = participants.flatMap((each) => {
    const enrolled = newRecord(
      "participant",
      { ...each, site: demoSite, surgeon: "1", sides: ["right"], language: null, enrolledOn: date },
      origin,
    );
    const consent = {
      participant: enrolled.id,
      method: "paper",
      informationVersion: null,
      date,
    } as const;
    return [enrolled, newRecord("consent", consent, origin)];
  });
  const payload = await sealRecords(records, audience, trust);
  const { bundle } = await signBundle(payload, { study: trust.study, audience }, undefined, signer);
  const [outcome] = (await connection.post("bundles", { bundles: [bundle] }, DeliveryReply)).outcomes;
  if (outcome && "refused" in outcome) throw new Fault(outcome.refused.code, outcome.refused.message);
}
