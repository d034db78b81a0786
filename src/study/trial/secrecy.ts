import type { Entry } from "../ledger/history.ts";
import type { Ledger } from "../ledger/ledger.ts";
import type { Study } from "../plan/definition.ts";
import type { FactKind, StudyRecord } from "../records/records.ts";
import { type Design, isRevealing } from "./design.ts";

/** Who may read a record besides the key's holder: the site's tablets, only its unblinded ones, or none. */
export type Secrecy = "site" | "unblinded" | "nobody";

/** An amendment is as secret as what it amends. */
export function secrecyOf(record: StudyRecord, design: Design, ledger: Ledger): Secrecy {
  const amending = (id: string) => {
    const first = firstRecordOf(id, ledger);
    return first ? secrecyOf(first, design, ledger) : "site";
  };
  switch (record.kind) {
    case "allocation":
      return "unblinded";
    case "response":
      return isRevealing(design, record.content.instrument) ? "unblinded" : "site";
    case "signatures":
    case "unblinding":
    case "code-break":
      return "nobody";
    case "review":
      return amending(record.content.response);
    case "correction":
      return amending(record.content.replaces);
    case "void":
      return amending(record.content.voids);
    default:
      return "site";
  }
}

function firstRecordOf(
  id: string,
  { participants, responses, others, voided }: Ledger,
): StudyRecord | undefined {
  const lists: Entry<FactKind>[][] = [
    participants.flatMap(({ concealed }) => concealed),
    others,
    voided,
    responses,
  ];
  for (const entries of lists) {
    const found = entries.find(({ history }) => history.some((each) => each.id === id));
    if (found) return found.history[0];
  }
  return undefined;
}

/** For a blinded tablet, which can neither fill in the forms that reveal the arm nor know whether they are in. */
export function withoutRevealingForms(study: Study): Study {
  const { definition } = study;
  const isOpen = (id: string) => !isRevealing(definition, id);
  const visits = definition.visits
    .map((visit) => ({ ...visit, instruments: visit.instruments.filter(isOpen) }))
    .filter(({ instruments }) => instruments.length > 0);
  const instruments = definition.instruments.filter(({ id }) => isOpen(id));
  return { ...study, definition: { ...definition, visits, instruments } };
}
