import type { ComponentChildren } from "preact";
import type { Ledger } from "../../study/ledger/ledger.ts";
import type { Study } from "../../study/plan/definition.ts";
import type { NewRecord } from "../../study/records/records.ts";

/** Whoever keeps a site's records: a tablet's session, or the office. */
export interface RecordWriter {
  readonly study: Study;
  readonly site: string;
  /** Also those who have withdrawn their data, whose numbers stay taken. */
  readonly roster: readonly { id: string; current: { number: string } }[];
  readonly today: string;
  /** Asks who is writing, where nobody has signed in. */
  readonly authorField?: ComponentChildren;
  /** All or none of them. */
  write(...newRecords: NewRecord[]): Promise<void>;
  ledgerOf(participants: readonly string[]): Promise<Ledger>;
}
