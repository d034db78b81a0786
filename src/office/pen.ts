import { audiences } from "../sealing/statements.ts";
import type { Amendment } from "../study/amending.ts";
import { newRecord, type StudyRecord } from "../study/records.ts";
import type { Parcel } from "../sync/secret/scribe.ts";

/** Collects the records of one change, by one staff member. */
export class Pen {
  readonly #byAudience = new Map<string, StudyRecord[]>();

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
    const audience = audiences.site(site);
    this.#byAudience
      .set(audience, this.#byAudience.get(audience) ?? [])
      .get(audience)
      ?.push(record);
    return record.id;
  }

  get parcels(): Parcel[] {
    return [...this.#byAudience].map(([audience, records]) => ({ audience, records }));
  }
}
