import type { Ledger } from "../study/ledger.ts";
import { groupBy } from "../study/ordering.ts";
import type { StudyRecord } from "../study/records.ts";
import type { Design } from "../study/trial/design.ts";
import { secrecyOf } from "../study/trial/secrecy.ts";
import type { Parcel } from "./parcels.ts";
import { audiences } from "./statements.ts";

/** Sorts a site's new records by who may read them. `ledger` has whatever they amend. */
export function parcelsOf(
  records: readonly StudyRecord[],
  site: string,
  design: Design,
  ledger: Ledger,
): Parcel[] {
  return [...groupBy(records, (record) => secrecyOf(record, design, ledger))].map(([secrecy, own]) => ({
    audience: secrecy === "nobody" ? audiences.nobody : audiences[secrecy](site),
    records: own,
  }));
}
