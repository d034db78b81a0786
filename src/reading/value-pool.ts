import type { RawRecord } from "../study/records/records.ts";

/** The fields that most responses have in common with many others. */
const repeated = [
  "participant",
  "instrumentHash",
  "valueSetHash",
  "staff",
  "wording",
  "otherWordings",
  "skipped",
];

/** Makes records share one copy of what is equal in them, so that a large study fits in memory. */
export class ValuePool {
  readonly #texts = new Map<string, string>();
  readonly #objects = new Map<string, unknown>();

  text(text: string): string {
    const known = this.#texts.get(text);
    if (known === undefined) this.#texts.set(text, text);
    return known ?? text;
  }

  /** Takes a bundle's records that have just been parsed. They read the same afterwards. */
  shared(records: readonly RawRecord[]): RawRecord[] {
    const at = records[0]?.at;
    return records.map((record) => {
      record.device = this.text(record.device);
      // Equal text is not yet the same copy.
      if (at !== undefined && record.at === at) record.at = at;
      this.#shareField(record, "author");
      if (record.kind === "response" && typeof record.content === "object" && record.content !== null) {
        for (const field of repeated) this.#shareField(record.content as Record<string, unknown>, field);
      }
      return record;
    });
  }

  #shareField(holder: Record<string, unknown>, field: string): void {
    const value = holder[field];
    if (typeof value === "string") holder[field] = this.text(value);
    else if (typeof value === "object") {
      const key = JSON.stringify(value);
      if (this.#objects.has(key)) holder[field] = this.#objects.get(key);
      else this.#objects.set(key, value);
    }
  }
}
