import {
  createCipheriv,
  createHmac,
  createPublicKey,
  diffieHellman,
  generateKeyPairSync,
  hkdfSync,
  randomBytes,
} from "node:crypto";
import { bech32 } from "@scure/base";

const derive = (secret, salt, label) => Buffer.from(hkdfSync("sha256", secret, salt, label, 32));
const bare = (bytes) => bytes.toString("base64").replace(/=+$/, "");

function encrypt(key, lastByte, plain) {
  const cipher = createCipheriv("chacha20-poly1305", key, Buffer.alloc(12).fill(lastByte, 11), {
    authTagLength: 16,
  });
  return Buffer.concat([cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
}

/**
 * Writes the same age files as the product, for up to 64 KB, in a tenth of the time that it takes in
 * Node 20. It only makes large studies for tests and benchmarks; nothing that is timed goes through it.
 */
export function quickSealer(recipients: string[]): (text: string) => string {
  const keys = recipients.map((recipient) => {
    const raw = Buffer.from(bech32.decodeToBytes(recipient).bytes);
    const key = { kty: "OKP", crv: "X25519", x: raw.toString("base64url") };
    return { raw, publicKey: createPublicKey({ key, format: "jwk" }) };
  });
  return (text) => {
    const fileKey = randomBytes(16);
    const stanzas = keys.map(({ raw, publicKey }) => {
      const pair = generateKeyPairSync("x25519");
      const share = Buffer.from(pair.publicKey.export({ format: "jwk" }).x, "base64url");
      const secret = diffieHellman({ privateKey: pair.privateKey, publicKey });
      const key = derive(secret, Buffer.concat([share, raw]), "age-encryption.org/v1/X25519");
      return `-> X25519 ${bare(share)}\n${bare(encrypt(key, 0, fileKey))}\n`;
    });
    const header = `age-encryption.org/v1\n${stanzas.join("")}---`;
    const mac = createHmac("sha256", derive(fileKey, "", "header"))
      .update(header)
      .digest();
    const nonce = randomBytes(16);
    const body = encrypt(
      derive(fileKey, nonce, "payload"),
      1,
      text.padEnd(Math.ceil(text.length / 1024) * 1024),
    );
    return Buffer.concat([Buffer.from(`${header} ${bare(mac)}\n`), nonce, body]).toString("base64url");
  };
}
