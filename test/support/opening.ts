import { recordsIn } from "../../src/reading/keyring.ts";

/** The two steps that a reader takes for each bundle. */
export async function openBundle(keyring, checked) {
  return recordsIn(checked, await keyring.textOf(checked.bundle.payload ?? ""));
}
