import { signBundle } from "../../sealing/envelope.ts";
import { sealRecords, sealTo } from "../../sealing/seal.ts";
import { audiences } from "../../sealing/statements.ts";
import { type Draft, screensOf } from "../../study/draft.ts";
import type { Library } from "../../study/library.ts";
import type { StudyRecord } from "../../study/records.ts";
import { responsesOf } from "../../study/responses.ts";
import type { Tablet } from "./device.ts";
import { handOverSlots } from "./glance.ts";
import { type HandOver, handOverEnded, isBeingAnswered, isFinished, type Thanks } from "./hand-over.ts";
import { TabletReplica } from "./replica.ts";

// Everything here needs public keys only, so it works with the vault closed.

/**
 * Seals first, then stores the bundle and runs `alongside` in one transaction. `alongside` returns
 * false when an earlier try has already done the work.
 */
export async function commitRecords(
  tablet: Tablet,
  records: readonly StudyRecord[],
  site: string,
  alongside: () => Promise<boolean> = async () => true,
): Promise<void> {
  const { db, device } = tablet;
  const replica = new TabletReplica(tablet);
  const to = { study: device.study, audience: audiences.site(site) };
  const payload = await sealRecords(records, to.audience, await replica.trust());
  for (let done = false; !done; ) {
    // Signing cannot happen inside a transaction, so the head is checked again there.
    const head = await db.reliably(() => replica.head());
    const bundle = await signBundle(payload, to, head, device.signer);
    done = await db.reliably(() =>
      db.transaction("rw", db.bundles, db.slots, db.paused, async () => {
        const latest = await replica.head();
        if (latest?.hash !== head?.hash) return latest?.hash === bundle.hash;
        if (await alongside()) await db.bundles.add({ ...bundle, state: "waiting" });
        return true;
      }),
    );
  }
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
