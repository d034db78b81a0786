import { Fault } from "../base/fault.ts";
import { Keyring } from "../reading/keyring.ts";
import type { Signed } from "../sealing/signing.ts";
import { audiences, issue } from "../sealing/statements.ts";
import type { Trust } from "../sealing/trust.ts";
import { grantToDevices, grantToHolder, nextGenerations, tabletsInUse } from "./grants.ts";
import { issueDefinition } from "./publish.ts";
import type { StudyKey } from "./study-key.ts";

/** The revocation, new keys in place of all that the device holds, and a definition that names them. */
export async function revoke(
  device: string,
  lastSequence: number,
  key: StudyKey,
  trust: Trust,
): Promise<Signed[]> {
  const certificate = trust.certificateOf(device);
  if (!certificate) throw new Fault("unknown-device", "The device is not enrolled.");
  const { version, sealed, keys: before } = trust.definition;
  const { keys, fresh } = await nextGenerations(before, [
    ...new Set([audiences.members, ...certificate.audiences]),
  ]);
  // The definition is copied as text, so that fields from a later version of Venterom survive.
  const definition = await new Keyring([key.identity]).openText(sealed, "The study's definition");
  const revoked = { ...trust.revoked, [device]: lastSequence };
  const remaining = tabletsInUse(trust).filter((each) => each.device !== device);
  return [
    await issue("revocation", { device, lastSequence }, key.signer),
    await grantToHolder(fresh, keys, key),
    ...(await grantToDevices(fresh, remaining, key, trust)),
    await issueDefinition(
      definition,
      { version: version + 1, keys, revoked, lowestApp: trust.lowestApp },
      key,
    ),
  ];
}
