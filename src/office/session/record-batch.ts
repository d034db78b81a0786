import type { Reading } from "../../reading/study-reader.ts";
import { parcelsOf } from "../../sealing/routing.ts";
import type { Parcel } from "../../sealing/unsealed-bundle.ts";
import type { Amendment } from "../../study/changes/corrections.ts";
import { newRecord, type StudyRecord } from "../../study/records/records.ts";

/** Collects the records of one change, by one staff member. */
export class Pen {
  readonly #bySite = new Map<string, StudyRecord[]>();

  constructor(
    readonly staff: string,
    readonly now: Date,
  ) {}

  /** Gives the record's id. The scribe fills in the device. */
  write(site: string, { kind, content, id }: Amendment): string {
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

  parcelsFor({ study, ledger }: Reading): Parcel[] {
    return [...this.#bySite].flatMap(([site, records]) => parcelsOf(records, site, study.definition, ledger));
  }
}
