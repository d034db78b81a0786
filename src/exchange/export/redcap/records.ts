import { groupBy } from "../../../base/ordering.ts";
import { namer } from "../names.ts";
import type { ExportScope, Knee } from "../scope.ts";
import { visitColumn } from "../study-tables/participant-columns.ts";
import { type Answered, answered } from "../study-tables/provenance-columns.ts";
import { kneesOf } from "../study-tables/wide-table.ts";
import { textOf } from "../table.ts";

export interface RedcapRecord extends Knee {
  id: string;
  visit: string | null;
  /** By instrument. */
  forms: Map<string, Answered>;
}

const idPart = (text: string) =>
  text
    .replace(/[^A-Za-z0-9]+/g, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 36) || "x";

/** One for each visit of a knee. A second response in a slot starts a further one, so that both are kept. */
export function* recordsOf(scope: ExportScope): Generator<RedcapRecord> {
  const shownVisit = visitColumn<string>(scope, (visit) => visit).cell;
  const uniqueMember = namer({ joint: "-" });
  for (const member of scope.members) {
    const stem = uniqueMember(idPart(member.number ?? member.id));
    const unique = namer();
    for (const { side, responses } of kneesOf({ members: [member] })) {
      const idOf = (...visit: string[]) =>
        unique([stem, ...(side ? [side] : []), ...visit.map(idPart)].join("_"));
      if (responses.length === 0) yield { member, side, id: idOf(), visit: null, forms: new Map() };
      for (const [visit, atVisit] of groupBy(responses, ({ current }) => current.visit)) {
        const slots = [...groupBy(atVisit, ({ current }) => current.instrument)];
        for (let turn = 0; slots.some(([, slot]) => slot[turn]); turn++) {
          const forms = new Map<string, Answered>();
          for (const [instrument, { [turn]: response }] of slots)
            if (response) forms.set(instrument, answered(member, response));
          yield { member, side, id: idOf(textOf(shownVisit(visit))), visit, forms };
        }
      }
    }
  }
}
