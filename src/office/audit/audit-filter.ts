import type { Reading } from "../../reading/study-reader.ts";
import { plainNumber } from "../../study/changes/input-checks.ts";
import type { Action, AuditLine } from "../../study/ledger/audit-trail.ts";
import { participantIn } from "../../study/records/records.ts";
import { auditLines, participantDetailsById } from "../session/per-reading.ts";

/** The filter's fields as they stand on the page. An empty field lets every line through. */
export interface AuditFilter {
  /** "changes" stands for all corrections and voids. */
  action: Action | "changes" | "";
  /** Any part of a study number. */
  number: string;
  staff: string;
  site: string;
  from: string;
  to: string;
}

/** A date field that is only half filled in holds the word "impossible", which does not filter. */
const isDate = (text: string) => /^\d/.test(text);

/** A form that was moved away also stays in the trail of the participant under whom it was first saved. */
function ownersOf({ participant, entry }: AuditLine): string[] {
  const [first] = entry.history;
  return [participant, (first && participantIn(first)) ?? ""];
}

export function filterAudit(
  reading: Reading,
  { action, number, staff, site, from, to }: AuditFilter,
): readonly AuditLine[] {
  const details = participantDetailsById(reading);
  const wanted = plainNumber(number);
  const tests = [
    action === "changes" &&
      (({ record }: AuditLine) => record.kind === "correction" || record.kind === "void"),
    action && action !== "changes" && ((line: AuditLine) => line.action === action),
    staff && (({ record: { author } }: AuditLine) => author.kind === "staff" && author.id === staff),
    site && (({ participant }: AuditLine) => details.get(participant)?.site === site),
    wanted && ((line: AuditLine) => ownersOf(line).some((id) => details.get(id)?.number.includes(wanted))),
    isDate(from) && (({ record }: AuditLine) => record.at >= from),
    isDate(to) && (({ record }: AuditLine) => record.at.slice(0, 10) <= to),
  ].filter((test) => typeof test === "function");
  const all = auditLines(reading);
  return tests.length === 0 ? all : all.filter((line) => tests.every((test) => test(line)));
}
