import { type AudienceKey, grantedKeys } from "../reading/keyring.ts";
import { newIdentity, sealTo } from "../sealing/seal.ts";
import type { Signed } from "../sealing/signing.ts";
import { issue, type PublicKeys, type StatementOf } from "../sealing/statements.ts";
import type { Trust } from "../sealing/trust.ts";
import type { StudyKey } from "./study-key.ts";

export async function grant(keys: AudienceKey[], holder: string, recipients: string[], by: StudyKey) {
  const sealed = await sealTo(recipients, JSON.stringify({ format: 1, keys }));
  const listed = keys.map(({ audience, generation }) => ({ audience, generation }));
  return issue("grant", { holder, keys: listed, sealed }, by.signer);
}

export function grantToHolder(fresh: AudienceKey[], keys: PublicKeys, by: StudyKey): Promise<Signed> {
  return grant(fresh, by.signer.id, [keys.study, keys.recovery], by);
}

/** An audience that has no key yet starts at generation 1. */
export async function nextGenerations(before: PublicKeys, renewed: readonly string[]) {
  const keys: PublicKeys = { ...before, audiences: { ...before.audiences } };
  const fresh: AudienceKey[] = [];
  for (const audience of renewed) {
    const { identity, recipient } = await newIdentity();
    const generation = (before.audiences[audience]?.generation ?? 0) + 1;
    fresh.push({ audience, generation, identity });
    keys.audiences[audience] = { generation, recipient };
  }
  return { keys, fresh };
}

/** The audience keys that may be granted. None is newer than the definition, since only the definition that brought a key says who must not have it. */
export async function keysInForce(key: StudyKey, trust: Trust): Promise<AudienceKey[]> {
  const newest = trust.definition.keys.audiences;
  return (await grantedKeys(trust.study, key.identity, trust)).filter(
    ({ audience, generation }) => generation <= (newest[audience]?.generation ?? 0),
  );
}

/**
 * The devices that are granted keys. An office or a command is granted none: its certificate's recipient is the
 * study key, which opens everything already, and a study gains one such certificate for every office that saves.
 */
export function tabletsInUse(trust: Trust): StatementOf<"certificate">[] {
  return trust
    .all("certificate")
    .filter(({ role, device }) => role === "tablet" && trust.lastSequenceOf(device) === undefined);
}

/** Gives each device those of `keys` that are for its audiences and that it has not been given. */
export function grantToDevices(
  keys: readonly AudienceKey[],
  devices: readonly StatementOf<"certificate">[],
  by: StudyKey,
  trust: Trust,
): Promise<Signed[]> {
  const grants = trust.all("grant");
  return Promise.all(
    devices.flatMap(({ device, recipient, audiences }) => {
      const held = grants.filter(({ holder }) => holder === device).flatMap((each) => each.keys);
      const lacking = keys.filter(
        ({ audience, generation }) =>
          audiences.includes(audience) &&
          !held.some((each) => each.audience === audience && each.generation === generation),
      );
      return lacking.length > 0 ? [grant(lacking, device, [recipient], by)] : [];
    }),
  );
}

export async function missingGrants(key: StudyKey, trust: Trust): Promise<Signed[]> {
  return grantToDevices(await keysInForce(key, trust), tabletsInUse(trust), key, trust);
}
