import type { StatementOf } from "../sealing/statements.ts";
import type { Trust } from "../sealing/trust.ts";
import { type AllocationList, ListContents } from "../study/trial/allocation.ts";
import type { Keyring } from "./keyring.ts";

export function listInUse(stratum: string, trust: Trust): StatementOf<"list"> | undefined {
  return trust
    .all("list")
    .filter((each) => each.stratum === stratum)
    .sort((a, b) => b.revision - a.revision)[0];
}

export async function openList(
  { id, sealed }: StatementOf<"list">,
  keyring: Keyring,
): Promise<AllocationList> {
  return { id, places: (await keyring.open(ListContents, sealed, "The allocation list")).places };
}
