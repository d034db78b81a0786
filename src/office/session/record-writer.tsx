import { Fault } from "../../base/fault.ts";
import { today } from "../../study/calendar.ts";
import { entriesHolding, type Ledger } from "../../study/ledger/ledger.ts";
import { type NewRecord, targetOf } from "../../study/records/records.ts";
import type { RecordWriter } from "../../ui/participant/record-writer.ts";
import { AuthorField } from "./author-field.tsx";
import type { OfficeSession } from "./office-session.ts";

/** Lets the dialogs that the office shares with tablets write records for one site. */
export function writerAt(session: OfficeSession, site: string): RecordWriter {
  const { study, ledger } = session.snapshot.value.reading;
  return {
    study,
    site,
    roster: [...ledger.participants, ...ledger.withdrawn],
    today: today(),
    authorField: <AuthorField />,
    write: (...newRecords) =>
      session.write((batch, reading) => {
        if (
          reading.ledger !== ledger &&
          historiesChangedBy(newRecords, ledger) !== historiesChangedBy(newRecords, reading.ledger)
        ) {
          throw new Fault("changed-meanwhile", "It has been changed on another device meanwhile.");
        }
        for (const record of newRecords) batch.write(site, record);
      }),
    // A form cannot move to another site, whose tablets could not open the original.
    ledgerOf: async () => ({
      ...ledger,
      participants: ledger.participants.filter(({ current }) => current.site === site),
    }),
  };
}

/** The ids of all records in the entries that `newRecords` would correct or void, as one text to compare. */
function historiesChangedBy(newRecords: readonly NewRecord[], ledger: Ledger): string {
  const named = newRecords.flatMap((record) => targetOf(record) ?? []);
  return [...new Set(entriesHolding(named, ledger).values())]
    .flatMap(({ history }) => history.map(({ id }) => id))
    .sort()
    .join();
}
