import { base32crockford } from "@scure/base";
import * as v from "valibot";
import { Fault, parseJson } from "../base/fault.ts";
import { type Bytes, fromBase64, hashOf, toBase64, utf8 } from "./bytes.ts";

const curve = { name: "ECDSA", namedCurve: "P-256" };
const ecdsa = { name: "ECDSA", hash: "SHA-256" };

/**
 * JSON text and a signature over its UTF-8 bytes. The text travels as it was signed, so nothing
 * depends on how JSON is written out again. Every body has a `kind`, so that one kind of signed
 * object cannot pass for another. ECDSA signatures are not unique: identity is the body's hash.
 */
export const Signed = v.object({ body: v.string(), signature: v.string() });
export type Signed = v.InferOutput<typeof Signed>;

export interface Signer {
  /** The fingerprint of the public key. A study's id and a device's id are both of this kind. */
  id: string;
  publicKey: string;
  privateKey: CryptoKey;
}

export async function newSigner(extractable = false): Promise<Signer> {
  const pair = await crypto.subtle.generateKey(curve, extractable, ["sign", "verify"]);
  const publicKey = toBase64(await crypto.subtle.exportKey("raw", pair.publicKey));
  return { id: await fingerprintOf(publicKey), publicKey, privateKey: pair.privateKey };
}

/** The public point and the private scalar, joined by a full stop. */
export async function exportSigner({ publicKey, privateKey }: Signer): Promise<string> {
  return `${publicKey}.${(await crypto.subtle.exportKey("jwk", privateKey)).d}`;
}

export async function importSigner(text: string): Promise<Signer> {
  const [publicKey = "", d] = text.split(".");
  try {
    const point = fromBase64(publicKey);
    const jwk = { kty: "EC", crv: "P-256", x: toBase64(point.slice(1, 33)), y: toBase64(point.slice(33)), d };
    const privateKey = await crypto.subtle.importKey("jwk", jwk, curve, true, ["sign"]);
    return { id: await fingerprintOf(publicKey), publicKey, privateKey };
  } catch {
    throw new Fault("damaged-key", "The signing key is damaged.");
  }
}

/** The first 160 bits of the key's SHA-256, in letters and digits that are safe to copy by hand. */
export async function fingerprintOf(publicKey: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", fromBase64(publicKey));
  return base32crockford.encode(new Uint8Array(digest, 0, 20));
}

export async function sign<B extends { kind: string; format: 1 }>(
  content: B,
  signer: Signer,
): Promise<Signed> {
  const body = JSON.stringify(content);
  return { body, signature: toBase64(await crypto.subtle.sign(ecdsa, signer.privateKey, utf8(body))) };
}

// Importing costs as much as verifying, and a study has few keys.
const imported = new Map<string, CryptoKey>();
const mostImported = 1000;

export async function isSignedBy({ body, signature }: Signed, publicKey: string): Promise<boolean> {
  try {
    let key = imported.get(publicKey);
    if (!key) {
      key = await crypto.subtle.importKey("raw", fromBase64(publicKey), curve, false, ["verify"]);
      if (imported.size >= mostImported) imported.clear();
      imported.set(publicKey, key);
    }
    return await crypto.subtle.verify(ecdsa, key, fromBase64(signature), utf8(body));
  } catch {
    return false;
  }
}

/** What checking and receipting a bundle take. The collector has a faster way to each. */
export interface Cryptography {
  hashOf(data: string | Bytes): string | Promise<string>;
  isSignedBy: typeof isSignedBy;
  sign: typeof sign;
}

export const webCryptography: Cryptography = { hashOf, isSignedBy, sign };

export async function verify<S extends v.GenericSchema>(
  schema: S,
  signed: Signed,
  publicKey: string,
  what: string,
): Promise<v.InferOutput<S>> {
  if (await isSignedBy(signed, publicKey)) return parseJson(schema, signed.body, what);
  throw new Fault("bad-signature", `${what} has no valid signature.`);
}
