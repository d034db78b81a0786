import type { Ledger } from "../../../study/ledger/ledger.ts";
import type { Study } from "../../../study/plan/definition.ts";
import { scopeOf } from "../scope.ts";
import type { StudyTable } from "../table.ts";
import { wholeAuditTable } from "./audit-table.ts";
import { eventTable } from "./event-table.ts";
import { instrumentTable, layoutsOf } from "./instrument-table.ts";
import { participantTable } from "./participant-table.ts";
import { trialTables } from "./trial-tables.ts";
import { wideTable } from "./wide-table.ts";
import { wordingTable } from "./wording-table.ts";

/** The tables of one call share their fresh ids. */
export function studyTables(study: Study, ledger: Ledger, anonymise = false): StudyTable[] {
  const scope = scopeOf({ study, ledger }, anonymise);
  const layouts = layoutsOf(scope);
  return [
    ...layouts.map((layout) => instrumentTable(scope, layout)),
    wideTable(scope, layouts),
    participantTable(scope),
    eventTable(scope),
    ...(anonymise
      ? []
      : [...trialTables({ study, ledger }), wordingTable(study), wholeAuditTable({ study, ledger })]),
  ];
}
