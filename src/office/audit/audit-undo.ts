import type { Reading } from "../../reading/study-reader.ts";
import { restoring, voiding } from "../../study/changes/corrections.ts";
import type { AuditLine } from "../../study/ledger/audit-trail.ts";
import type { NewRecord } from "../../study/records/records.ts";
import { participantDetailsById } from "../session/per-reading.ts";

export function siteOfLine(reading: Reading, { entry, participant }: AuditLine): string | undefined {
  return entry.kind === "exclusion"
    ? entry.current.site
    : participantDetailsById(reading).get(participant)?.site;
}

/** The text of the button that undoes a line, if the line can be undone from the audit trail. */
export function undoLabelOf({ entry, record, kind }: AuditLine) {
  if (entry.voided)
    return record.kind === "void" && record.content.voids === entry.id ? "office.audit.restore" : undefined;
  // Someone who was screened out has no page of their own on which the exclusion could be undone.
  return kind === "exclusion" && record.id === entry.id ? "shared.event.undo" : undefined;
}

export function undoRecords({ entry }: AuditLine, reason: string): NewRecord[] {
  return entry.voided ? restoring(entry, reason) : [voiding(entry, reason)];
}
