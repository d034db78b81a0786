import type { Reading } from "../../reading/study-reader.ts";
import { bundlesByAudience } from "../../sealing/routing.ts";
import type { UnsealedBundle } from "../../sealing/unsealed-bundle.ts";
import { type NewRecord, newRecord, type StudyRecord } from "../../study/records/records.ts";

/** Collects the records of one change, by one staff member. */
export class RecordBatch {
  readonly #bySite = new Map<string, StudyRecord[]>();

  constructor(
    readonly staff: string,
    readonly now: Date,
  ) {}

  /** Gives the record's id. `OfficeDevice` puts in its own id as the device when it seals the record. */
  write(site: string, { kind, content, id }: NewRecord): string {
    const record = newRecord(
      kind,
      content,
      { author: { kind: "staff", id: this.staff }, device: "office", now: this.now },
      id,
    );
    const records = this.#bySite.get(site) ?? [];
    records.push(record);
    this.#bySite.set(site, records);
    return record.id;
  }

  unsealedBundles({ study, ledger }: Reading): UnsealedBundle[] {
    return [...this.#bySite].flatMap(([site, records]) =>
      bundlesByAudience(records, site, study.definition, ledger),
    );
  }
}
