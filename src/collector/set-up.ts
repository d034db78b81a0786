import { timingSafeEqual } from "node:crypto";
import { Fault } from "../base/fault.ts";
import { hashOf, utf8 } from "../sealing/bytes.ts";
import { fingerprintOf } from "../sealing/signing.ts";
import { checkStatement } from "../sealing/statements.ts";
import { Trust } from "../sealing/trust.ts";
import type { Founding } from "../sync/messages.ts";
import type { Store } from "./store/store.ts";

export async function admitFounder(offered: string, token: string | undefined): Promise<void> {
  // Hashed, because the comparison needs two things of one length.
  if (token && timingSafeEqual(utf8(await hashOf(offered)), utf8(await hashOf(token)))) return;
  throw new Fault(
    "wrong-set-up-link",
    "This is not the set-up link that the collector printed when it last started.",
  );
}

export async function receiveFounding(store: Store, { studyKey, statements }: Founding): Promise<void> {
  const checked = await Promise.all(statements.map((each) => checkStatement(each, studyKey)));
  const trust = new Trust(await fingerprintOf(studyKey), studyKey, checked);
  if (trust.definition.keys.collector !== (await store.signer()).publicKey) {
    throw new Fault("other-study", "The study's definition names another collector.");
  }
  if (await store.claim(studyKey, checked)) return;

  // The same request comes again when its reply was lost.
  const held = new Set((await store.trust()).statements.map(({ hash }) => hash));
  if (!checked.every(({ hash }) => held.has(hash))) {
    throw new Fault("already-set-up", "This collector has a study already.");
  }
}
