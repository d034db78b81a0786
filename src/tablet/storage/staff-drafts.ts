import { sealTo } from "../../sealing/seal.ts";
import { audiences } from "../../sealing/statements.ts";
import type { Trust } from "../../sealing/trust.ts";
import type { Parcel } from "../../sealing/unsealed-bundle.ts";
import type { Sheet } from "../../study/drafts/staff-draft.ts";
import { type Design, isRevealing } from "../../study/trial/design.ts";
import { commitParcels } from "./commit.ts";
import type { Tablet } from "./device.ts";

// A begun staff form is kept as a paused draft is: sealed to the site, so that it outlives every PIN.

export async function saveSheet(
  { db, device }: Tablet,
  sheet: Sheet,
  design: Design,
  trust: Trust,
): Promise<void> {
  const audience =
    isRevealing(design, sheet.instrument) && trust.isUnblinded(device.signer.id) ? "unblinded" : "site";
  const sealed = await sealTo(trust.recipientsOf(audiences[audience](sheet.site)), JSON.stringify(sheet));
  await db.reliably(() => db.paused.put({ id: sheet.id, sealed }));
}

export async function discardSheet({ db }: Tablet, { id }: Sheet): Promise<void> {
  await db.reliably(() => db.paused.delete(id));
}

/** The sheet goes in the transaction that stores its bundle. */
export function submitSheet(tablet: Tablet, sheet: Sheet, parcels: readonly Parcel[]): Promise<void> {
  const remove = async () => (await tablet.db.paused.where("id").equals(sheet.id).delete()) > 0;
  return commitParcels(tablet, parcels, remove);
}
