import { Fault } from "../base/fault.ts";
import { type Application, apply, CodeSecret, readApplication } from "../sealing/pairing.ts";
import { fingerprintOf, type Signer } from "../sealing/signing.ts";
import { type CheckedStatement, checkStatement } from "../sealing/statements.ts";
import type { Connection } from "./connection.ts";
import { InvitationReply, PairingReply } from "./messages.ts";

export interface Applicant {
  study: string;
  /** Pinned for good: all later trust comes from it. */
  studyKey: string;
  application: Application;
}

/** Learns the study's key through the code, and proves this device's keys with it. */
export async function prepareApplication(
  code: string,
  device: Signer,
  recipient: string,
  connection: Connection,
): Promise<Applicant> {
  const secret = await CodeSecret.of(code);
  const { studyKey, invitation } = await connection.post(
    "enrolment/invitation",
    { id: secret.id },
    InvitationReply,
  );
  const { statement } = await checkStatement(invitation, studyKey).catch(() => ({ statement: null }));
  if (statement?.kind !== "invitation" || !(await secret.proves(statement.proof, "study", studyKey))) {
    throw new Fault("swapped-key", "The server offered a key that does not match this code.");
  }
  const study = await fingerprintOf(studyKey);
  return { study, studyKey, application: await apply(secret, study, device, recipient) };
}

/** Safe to repeat. Gives the device's certificate once the office has approved it. */
export async function submitApplication(
  { studyKey, application }: Applicant,
  connection: Connection,
): Promise<CheckedStatement | null> {
  const { certificate } = await connection.post("enrolment", { application }, PairingReply);
  if (!certificate) return null;
  const checked = await checkStatement(certificate, studyKey);
  const { device } = await readApplication(application);
  if (checked.statement?.kind === "certificate" && checked.statement.device === device) return checked;
  throw new Fault("forged-reply", "The server offered a certificate that is not this device's.");
}
