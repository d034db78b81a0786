import { entriesHolding, type Ledger, type SetAside } from "../../study/ledger/ledger.ts";
import { isKind, rulesOf } from "../../study/records/kinds.ts";
import type { RawRecord } from "../../study/records/records.ts";
import { fieldOf } from "../../study/records/related.ts";

const alwaysShown = ["format", "id", "kind", "author", "device", "at"];

/**
 * The rows of set-aside.json. A record's content is shown only where its kind is known to be fit for an export,
 * and never while the study is blinded, since what this version cannot read may hold an arm.
 */
export function setAsideRows(ledger: Ledger): SetAside[] {
  const replacedBy = ({ content }: RawRecord) => String(fieldOf(content, "replaces"));
  const corrected = entriesHolding(
    ledger.setAside.map(({ record }) => replacedBy(record)),
    ledger,
  );
  function isShown(record: RawRecord): boolean {
    // A correction carries content of the kind that it corrects.
    const kind = record.kind === "correction" ? corrected.get(replacedBy(record))?.kind : record.kind;
    return !ledger.blinded && kind !== undefined && isKind(kind) && !rulesOf(kind).neverExported;
  }
  return ledger.setAside.map(({ reason, record }) => ({
    reason,
    record: isShown(record) ? record : withheld(record),
  }));
}

function withheld(record: RawRecord): RawRecord {
  const hidden = Object.keys(record).filter((field) => !alwaysShown.includes(field));
  return { ...record, ...Object.fromEntries(hidden.map((field) => [field, "withheld"])) };
}
