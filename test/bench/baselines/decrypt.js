import { Decrypter } from "age-encryption";

/** The plain loop. Its key is imported once, as the office's is, and the bytes are already in memory. */
globalThis.decryptAll = async (pkcs8) => {
  const sealed = new Uint8Array(await (await fetch("/payloads")).arrayBuffer());
  const lengths = await (await fetch("/lengths")).json();
  let end = 0;
  const payloads = lengths.map((length) => {
    end += length;
    return sealed.slice(end - length, end);
  });
  const decrypter = new Decrypter();
  decrypter.addIdentity(
    await crypto.subtle.importKey("pkcs8", new Uint8Array(pkcs8), "X25519", false, ["deriveBits"]),
  );

  const start = performance.now();
  for (const payload of payloads) await decrypter.decrypt(payload);
  return performance.now() - start;
};
