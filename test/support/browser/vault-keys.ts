import { grantedKeys, Keyring } from "../../../src/reading/keyring.ts";

/** Every key that a tablet's storage gives to someone who knows its PIN. */
export async function keysOn(page, pin, trust) {
  const { id, identity } = await page.evaluate(async (digits) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db = await done(indexedDB.open("venterom"));
    const [
      {
        salt,
        iterations,
        identity: { iv, data },
      },
    ] = await done(db.transaction("pins").objectStore("pins").getAll());
    const { signer } = await done(db.transaction("slots").objectStore("slots").get("device"));
    db.close();
    const { subtle } = crypto;
    const secret = await subtle.importKey("raw", new TextEncoder().encode(digits), "PBKDF2", false, [
      "deriveKey",
    ]);
    const key = await subtle.deriveKey(
      { name: "PBKDF2", hash: "SHA-256", salt, iterations },
      secret,
      { name: "AES-GCM", length: 256 },
      false,
      ["decrypt"],
    );
    return {
      id: signer.id,
      identity: new TextDecoder().decode(await subtle.decrypt({ name: "AES-GCM", iv }, key, data)),
    };
  }, pin);
  return new Keyring([identity, ...(await grantedKeys(id, identity, trust)).map((each) => each.identity)]);
}
