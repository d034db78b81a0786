import { Dexie, type Table } from "dexie";
import { utf8 } from "../../sealing/bytes.ts";
import type { Opened } from "../../sync/secret/reading.ts";
import { aes, decrypt, type Encrypted, encrypt } from "./cipher.ts";

const bundlesPerPage = 250;

/**
 * The records of the bundles that this tablet has opened before, under a key that only the open vault
 * gives. Without it each sign-in would open every bundle again. It is only a copy: whatever fails
 * here, or is lost, costs time and nothing else, which is why it has a database of its own.
 */
export class OpenedCopy {
  readonly #pages: Table<Encrypted, number>;
  readonly #key: Promise<CryptoKey>;
  /** The last page, which is written again until it is full. */
  #open: { number: number; bundles: Opened[] } = { number: 0, bundles: [] };

  constructor(database: string, identity: string) {
    const db = new Dexie(`${database}-opened`, { cache: "disabled" });
    db.version(1).stores({ pages: "" });
    this.#pages = db.table("pages");
    this.#key = keyFrom(identity);
  }

  async load(): Promise<Opened[]> {
    try {
      const key = await this.#key;
      const pages: Opened[][] = [];
      // No schema: AES-GCM vouches that this code wrote it.
      for (const row of await this.#pages.toArray()) pages.push(JSON.parse(await decrypt(row, key)));
      this.#open = { number: Math.max(0, pages.length - 1), bundles: pages.at(-1) ?? [] };
      return pages.flat();
    } catch {
      // As after enrolling again, which gives the tablet another identity.
      await this.#pages.clear().catch(() => undefined);
      return [];
    } finally {
      this.#pages.db.close({ disableAutoOpen: false });
    }
  }

  async add(bundles: readonly Opened[]): Promise<void> {
    try {
      for (let rest = bundles; rest.length > 0; ) {
        const { number, bundles: held } =
          this.#open.bundles.length < bundlesPerPage
            ? this.#open
            : { number: this.#open.number + 1, bundles: [] };
        const room = bundlesPerPage - held.length;
        const page = { number, bundles: [...held, ...rest.slice(0, room)] };
        await this.#pages.put(await encrypt(JSON.stringify(page.bundles), await this.#key), number);
        this.#open = page;
        rest = rest.slice(room);
      }
    } catch {
      // The next sign-in opens these from their bundles.
    } finally {
      this.#pages.db.close({ disableAutoOpen: false });
    }
  }
}

async function keyFrom(identity: string): Promise<CryptoKey> {
  const secret = await crypto.subtle.importKey("raw", utf8(identity), "HKDF", false, ["deriveKey"]);
  // A change of format changes this label, so that an older copy does not open and is made again.
  const info = utf8("venterom opened bundles 1");
  const hkdf = { name: "HKDF", hash: "SHA-256", salt: new Uint8Array(), info };
  return crypto.subtle.deriveKey(hkdf, secret, aes, false, ["encrypt", "decrypt"]);
}
