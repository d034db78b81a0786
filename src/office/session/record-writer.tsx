import { Fault } from "../../base/fault.ts";
import { today } from "../../study/calendar.ts";
import type { Amendment } from "../../study/changes/corrections.ts";
import type { Entry } from "../../study/ledger/history.ts";
import type { Ledger } from "../../study/ledger/ledger.ts";
import type { FactKind } from "../../study/records/records.ts";
import type { Clerk } from "../../ui/participant/record-writer.ts";
import { AuthorField } from "./author.tsx";
import type { Desk } from "./office-session.ts";

/** The office, writing for one site. */
export function clerkAt(desk: Desk, site: string): Clerk {
  const { study, ledger } = desk.view.value.reading;
  return {
    study,
    site,
    roster: [...ledger.participants, ...ledger.withdrawn],
    today: today(),
    signature: <AuthorField desk={desk} />,
    write: (...amendments) =>
      desk.write((pen, reading) => {
        if (
          reading.ledger !== ledger &&
          historiesNamed(amendments, ledger) !== historiesNamed(amendments, reading.ledger)
        ) {
          throw new Fault("changed-meanwhile", "It has been changed on another device meanwhile.");
        }
        for (const amendment of amendments) pen.write(site, amendment);
      }),
    // A form cannot move to another site, whose tablets could not open the original.
    ledgerOf: async () => ({
      ...ledger,
      participants: ledger.participants.filter(({ current }) => current.site === site),
    }),
  };
}

/** Every record of the entries that these would amend, as one text. */
function historiesNamed(amendments: readonly Amendment[], ledger: Ledger): string {
  const named = new Set(
    amendments.map(({ kind, content }) =>
      kind === "correction" ? content.replaces : kind === "void" ? content.voids : "",
    ),
  );
  const all: Entry<FactKind>[][] = [ledger.participants, ledger.responses, ledger.others, ledger.voided];
  return all
    .flatMap((entries) => entries.filter(({ history }) => history.some(({ id }) => named.has(id))))
    .flatMap(({ history }) => history.map(({ id }) => id))
    .sort()
    .join();
}
