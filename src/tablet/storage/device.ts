import * as v from "valibot";
import { parse } from "../../base/fault.ts";
import { Encrypted } from "./cipher.ts";
import type { TabletDatabase } from "./database.ts";

const Key = v.custom<CryptoKey>((input) => input instanceof CryptoKey);

export const Device = v.object({
  format: v.literal(1),
  signer: v.object({ id: v.string(), publicKey: v.string(), privateKey: Key }),
  draftKey: Key,
  /** For the screens that show before the vault is open. */
  demo: v.boolean(),
  study: v.string(),
  studyKey: v.string(),
  application: v.object({
    request: v.object({ body: v.string(), signature: v.string() }),
    proof: v.string(),
  }),
  /**
   * The age identity, under the pairing code, until the first PIN moves it into the vault. It is kept
   * as text because WebKit silently loses an X25519 CryptoKey that is put in IndexedDB.
   */
  identityBeforePin: v.nullable(Encrypted),
  /** The devices that this tablet was before it enrolled again. */
  formerIds: v.array(v.string()),
});
export type Device = v.InferOutput<typeof Device>;

/** An enrolled tablet's database and keys. */
export interface Tablet {
  db: TabletDatabase;
  device: Device;
}

export async function loadDevice(
  db: TabletDatabase,
  slot: "device" | "next-device" = "device",
): Promise<Device | null> {
  const stored = await db.reliably(() => db.slots.get(slot));
  return stored === undefined ? null : parse(Device, stored, "The tablet's keys");
}

export function isOwn({ signer, formerIds }: Device, id: string): boolean {
  return id === signer.id || formerIds.includes(id);
}
