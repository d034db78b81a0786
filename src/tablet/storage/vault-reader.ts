import type { BadBundle } from "../../sync/intake.ts";
import { type Decrypt, Reader, type Reading } from "../../sync/secret/reading.ts";
import type { Progress } from "../../sync/sync.ts";
import type { Tablet } from "./device.ts";
import { OpenedCopy } from "./opened.ts";
import type { TabletReplica } from "./replica.ts";

const bundlesAtOnce = 1000;

/** Reads what a tablet holds, and opens only the bundles that no earlier sign-in has. */
export class VaultReader extends Reader {
  readonly #copy: OpenedCopy;
  #recalled = false;

  constructor(
    { db, device }: Tablet,
    private readonly replica: TabletReplica,
    identity: string,
    decrypt?: Decrypt,
  ) {
    super(device.signer.id, identity, decrypt);
    this.#copy = new OpenedCopy(db.name, identity);
  }

  async readAll(rejected: readonly BadBundle[], tell?: (progress: Progress) => void): Promise<Reading> {
    const [hashes, earlier] = await Promise.all([
      this.replica.hashes(),
      this.#recalled ? [] : this.#copy.load(),
    ]);
    // After the hashes, so that it covers the devices of them all.
    const trust = await this.replica.trust();
    // The copy may be newer than a database that was restored, and must not show what that has lost.
    const held = new Set(earlier.length > 0 ? hashes : []);
    this.recall(earlier.filter(({ hash }) => held.has(hash)));
    this.#recalled = true;

    const wanted = hashes.filter((hash) => this.wants(hash, trust));
    for (let done = 0; done < wanted.length; done += bundlesAtOnce) {
      tell?.({ done, total: wanted.length });
      const bundles = await this.replica.rows(wanted.slice(done, done + bundlesAtOnce));
      await this.#copy.add(await this.take(trust, bundles));
    }
    return this.read(trust, [], rejected);
  }
}
