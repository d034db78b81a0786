import { StudyAdmin, wrongKey } from "../admin/study-admin.ts";
import type { StudyKey } from "../admin/study-key.ts";
import { Fault } from "../base/fault.ts";
import { openDatabase } from "../collector/store/database.ts";
import { Store } from "../collector/store/store.ts";
import type { CheckedBundle } from "../sealing/envelope.ts";
import type { Trust } from "../sealing/trust.ts";
import { Connection } from "../sync/connection.ts";
import { type BadBundle, checkBundles } from "../sync/intake.ts";
import { PassingReplica } from "../sync/replica.ts";
import { bundlesIn, type Progress } from "../sync/sync.ts";

/** Is given a study's bundles a part at a time, with every signature checked and nothing yet decrypted. */
export type Take = (trust: Trust, bundles: CheckedBundle[], progress: Progress) => Promise<unknown>;

/** What is known once every part has been taken. */
export interface Ending {
  trust: Trust;
  bad: BadBundle[];
}

/** Without a key, signatures are checked against the study key that the database itself names. */
export async function fromFolder(folder: string, key: StudyKey | undefined, take: Take): Promise<Ending> {
  const store = new Store(await openDatabase(folder, "existing"));
  try {
    if (key && key.signer.id !== (await store.trust()).study) throw wrongKey();
    const total = bundlesIn((await store.chains.all()).map(({ runs }) => runs));
    const bad: BadBundle[] = [];
    let done = 0;
    for await (const page of store.allBundles()) {
      // Asked for after the page, since a running collector may just have taken in a new tablet.
      const trust = await store.trust();
      const checked = await checkBundles(page, trust);
      bad.push(...checked.bad);
      done += page.length;
      await take(trust, checked.good, { done, total: Math.max(done, total) });
    }
    return { trust: await store.trust(), bad };
  } finally {
    await store.close();
  }
}

export async function fromAddress(address: string, key: StudyKey, take: Take): Promise<Ending> {
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) {
    throw new Fault("bad-url", `"${address}" is not a web address. It should start with https://.`);
  }
  const connection = new Connection(address.replace(/\/office\/?$/, ""));
  const admin = new StudyAdmin(key, connection, { replica: PassingReplica });
  const { badBundles } = await admin.sync(async (bundles, progress) =>
    take(await admin.replica.trust(), bundles, progress),
  );
  return { trust: await admin.replica.trust(), bad: badBundles };
}
