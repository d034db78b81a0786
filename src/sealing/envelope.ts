import * as v from "valibot";
import { Fault, parseJson } from "../base/fault.ts";
import { type Bytes, fromBase64, hashOf } from "./bytes.ts";
import { Signed, type Signer, sign, webCryptography } from "./signing.ts";
import { audiences } from "./statements.ts";
import type { Trust } from "./trust.ts";

/** All that can be read of a bundle without a key. */
export const Envelope = v.object({
  kind: v.literal("bundle"),
  format: v.literal(1),
  study: v.string(),
  audience: v.string(),
  device: v.string(),
  sequence: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(2 ** 31 - 1)),
  /** The hash of the device's bundle before this one. */
  previous: v.nullable(v.string()),
  payloadHash: v.string(),
});
export type Envelope = v.InferOutput<typeof Envelope>;

/** As it travels. A device outside the audience gets no payload, but can still follow the chain. */
export const Bundle = v.object({ envelope: Signed, payload: v.nullable(v.string()) });
export type Bundle = v.InferOutput<typeof Bundle>;

/** A bundle's place in its device's chain. Its hash is that of the envelope's body. */
export interface Link extends Pick<Envelope, "audience" | "device" | "sequence" | "previous"> {
  hash: string;
}

export interface CheckedBundle extends Link {
  bundle: Bundle;
  /** When the collector says that it came. */
  received?: string;
}

export async function signBundle(
  payload: string,
  to: { study: string; audience: string },
  head: Pick<Link, "hash" | "sequence"> | undefined,
  device: Signer,
): Promise<CheckedBundle> {
  const link = {
    audience: to.audience,
    device: device.id,
    sequence: (head?.sequence ?? 0) + 1,
    previous: head?.hash ?? null,
  };
  const payloadHash = await hashOf(fromBase64(payload));
  const envelope = await sign({ kind: "bundle", format: 1, study: to.study, ...link, payloadHash }, device);
  return { ...link, hash: await hashOf(envelope.body), bundle: { envelope, payload } };
}

/** Throws a Fault that says why a bundle is not one that a certified device made. */
export async function checkBundle(
  bundle: Bundle,
  trust: Trust,
  { hashOf, isSignedBy } = webCryptography,
): Promise<CheckedBundle> {
  const envelope = parseJson(Envelope, bundle.envelope.body, "The bundle's envelope");
  const { audience, device, sequence, previous } = envelope;
  if (envelope.study !== trust.study) throw new Fault("other-study", "The bundle belongs to another study.");
  const certificate = trust.certificateOf(device);
  if (!certificate) throw new Fault("unknown-device", "The bundle comes from a device that is not enrolled.");
  if (!(await isSignedBy(bundle.envelope, certificate.signingKey))) {
    throw new Fault("bad-signature", "The bundle has no valid signature.");
  }
  if (isRevoked(envelope, trust)) throw afterRevocation();
  if (audience !== audiences.nobody && !certificate.audiences.includes(audience)) {
    throw new Fault("wrong-audience", "The bundle is for a site that its device does not belong to.");
  }
  if (bundle.payload !== null && (await hashOf(fromBase64(bundle.payload))) !== envelope.payloadHash) {
    throw new Fault("damaged-bundle", "The bundle's contents are not those that were signed.");
  }
  return { audience, device, sequence, previous, hash: await hashOf(bundle.envelope.body), bundle };
}

export function isRevoked({ device, sequence }: Pick<Link, "device" | "sequence">, trust: Trust): boolean {
  return sequence > (trust.lastSequenceOf(device) ?? sequence);
}

export function afterRevocation(): Fault {
  return new Fault("revoked", "The bundle was not sent before its device was revoked.");
}

export function withoutContents(): Fault {
  return new Fault("damaged-bundle", "The bundle came without its contents.");
}

export function payloadOf({ payload }: Bundle): Bytes {
  if (payload === null) throw withoutContents();
  return fromBase64(payload);
}
