import { createPublicKey, hash, KeyObject, sign, verify } from "node:crypto";
import { promisify } from "node:util";
import { fromBase64, toBase64 } from "../sealing/bytes.ts";
import type { Cryptography } from "../sealing/signing.ts";

const dsaEncoding = "ieee-p1363";
const [signInPool, verifyInPool] = [promisify(sign), promisify(verify)];

// It holds only keys that the study has certified.
const imported = new Map<string, KeyObject>();

function keyOf(publicKey: string): KeyObject {
  let key = imported.get(publicKey);
  if (!key) {
    const point = fromBase64(publicKey);
    const jwk = { kty: "EC", crv: "P-256", x: toBase64(point.slice(1, 33)), y: toBase64(point.slice(33)) };
    key = createPublicKey({ key: jwk, format: "jwk" });
    imported.set(publicKey, key);
  }
  return key;
}

/** The same OpenSSL as behind WebCrypto, whose wrapping costs the main thread more than the sums do. */
export const nodeCryptography: Cryptography = {
  hashOf: (data) => hash("sha256", data, "base64url"),

  async isSignedBy({ body, signature }, publicKey) {
    try {
      const key = { key: keyOf(publicKey), dsaEncoding } as const;
      return await verifyInPool("sha256", Buffer.from(body), key, fromBase64(signature));
    } catch {
      return false;
    }
  },

  async sign(content, { privateKey }) {
    const body = JSON.stringify(content);
    const key = { key: KeyObject.from(privateKey), dsaEncoding } as const;
    return { body, signature: toBase64(await signInPool("sha256", Buffer.from(body), key)) };
  },
};
