import type { CheckedBundle } from "../../sealing/envelope.ts";
import { sealTo } from "../../sealing/seal.ts";
import { audiences } from "../../sealing/statements.ts";
import { sealBundles, type UnsealedBundle } from "../../sealing/unsealed-bundle.ts";
import { type Draft, screensOf } from "../../study/drafts/draft.ts";
import { responsesOf } from "../../study/drafts/responses.ts";
import type { Library } from "../../study/plan/library.ts";
import type { StudyRecord } from "../../study/records/records.ts";
import type { Tablet } from "./device.ts";
import { type HandOver, handOverEnded, isBeingAnswered, isFinished, type Thanks } from "./hand-over.ts";
import { handOverSlots } from "./quick-read.ts";
import { TabletReplica } from "./replica.ts";

// Everything here needs public keys only, so it works with the vault closed.

/**
 * Seals first, then stores the bundles and runs `alongside` in one transaction. `alongside` returns
 * false when an earlier try has already done the work.
 */
export async function commitBundles(
  tablet: Tablet,
  unsealed: readonly UnsealedBundle[],
  alongside?: () => Promise<boolean>,
): Promise<void> {
  const replica = new TabletReplica(tablet);
  for (let done = false; !done; )
    done = await commitAfter(await tablet.db.reliably(() => replica.head()), tablet, unsealed, alongside);
}

export function commitRecords(
  tablet: Tablet,
  records: readonly StudyRecord[],
  site: string,
  alongside?: () => Promise<boolean>,
): Promise<void> {
  return commitBundles(tablet, [{ audience: audiences.site(site), records }], alongside);
}

/** Stores nothing, and gives false, if the tablet's chain no longer ends at `head`. */
export async function commitAfter(
  head: CheckedBundle | undefined,
  tablet: Tablet,
  unsealed: readonly UnsealedBundle[],
  alongside: () => Promise<boolean> = async () => true,
): Promise<boolean> {
  const { db, device } = tablet;
  const replica = new TabletReplica(tablet);
  const trust = await replica.trust();
  // Signing cannot happen inside a transaction, so the head is checked again there.
  const bundles = await sealBundles(head, unsealed, device.signer, trust);
  return db.reliably(() =>
    db.transaction("rw", db.bundles, db.slots, db.paused, async () => {
      const latest = await replica.head();
      if (latest?.hash !== head?.hash) return latest?.hash === bundles.at(-1)?.hash;
      if (await alongside())
        for (const bundle of bundles) await db.bundles.add({ ...bundle, state: "waiting" });
      return true;
    }),
  );
}

/** The patient's Finish. The draft goes in the transaction that stores its bundle. */
export async function finishDraft(
  tablet: Tablet,
  draft: Draft,
  library: Library,
  now: Date,
): Promise<Thanks> {
  const { db, device } = tablet;
  const { participant, language, textSize } = draft;
  const thanks: Thanks = {
    stage: "finished",
    participant,
    language,
    textSize,
    screens: screensOf(draft, library),
  };
  await commitRecords(tablet, responsesOf(draft, library, device.signer.id, now), draft.site, async () => {
    if (await isFinished(tablet, draft)) return false;
    if (!(await isBeingAnswered(tablet, draft))) throw handOverEnded();
    await db.slots.put(thanks, "hand-over");
    return true;
  });
  return thanks;
}

/** For a patient who will not go on: staff keep the answers given so far. */
export async function finishPaused(tablet: Tablet, draft: Draft, library: Library, now: Date): Promise<void> {
  const records = responsesOf(draft, library, tablet.device.signer.id, now);
  const removePaused = async () => (await tablet.db.paused.where("id").equals(draft.id).delete()) > 0;
  await commitRecords(tablet, records, draft.site, removePaused);
}

/** A draft with any answer is paused: sealed to the site, so that it opens only with the vault. */
export async function endPatientMode(tablet: Tablet, handOver: HandOver): Promise<void> {
  const { db } = tablet;
  const draft = handOver.stage === "answering" ? handOver.draft : null;
  const paused: { id: string; sealed: string }[] = [];
  if (draft?.forms.some((form) => form.startedAt !== null)) {
    const recipients = (await new TabletReplica(tablet).trust()).recipientsOf(audiences.site(draft.site));
    paused.push({ id: draft.id, sealed: await sealTo(recipients, JSON.stringify(draft)) });
  }
  await db.reliably(() =>
    db.transaction("rw", db.slots, db.paused, async () => {
      if (draft && (await isBeingAnswered(tablet, draft))) await db.paused.bulkPut(paused);
      await db.slots.bulkDelete([...handOverSlots]);
    }),
  );
}
