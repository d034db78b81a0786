import { groupBy } from "../base/ordering.ts";
import type { Ledger } from "../study/ledger/ledger.ts";
import type { StudyRecord } from "../study/records/records.ts";
import type { Design } from "../study/trial/design.ts";
import { secrecyOf } from "../study/trial/secrecy.ts";
import { audiences } from "./statements.ts";
import type { UnsealedBundle } from "./unsealed-bundle.ts";

/** Sorts a site's new records by who may read them. `ledger` has whatever they amend. */
export function bundlesByAudience(
  records: readonly StudyRecord[],
  site: string,
  design: Design,
  ledger: Ledger,
): UnsealedBundle[] {
  return [...groupBy(records, (record) => secrecyOf(record, design, ledger))].map(([secrecy, own]) => ({
    audience: secrecy === "nobody" ? audiences.nobody : audiences[secrecy](site),
    records: own,
  }));
}
