import type { Side } from "../../../questionnaire/side.ts";
import { allowed, type ExportScope, type Knee } from "../scope.ts";
import { type ColumnOf, type StudyTable, tableOf, textColumn } from "../table.ts";
import { dayAt, firstDate } from "./days.ts";
import {
  conflictColumn,
  enrolmentColumns,
  identityColumns,
  participantIdColumn,
} from "./participant-columns.ts";

/** Its columns are those that a list of participants is imported by. */
export function participantTable(scope: ExportScope): StudyTable {
  const { surgeon, sides, birthYear, sex, language, ageBand } = enrolmentColumns;
  const siteNames = new Map(scope.study.definition.sites.map(({ id, name }) => [id, name]));
  const columns = allowed<Knee>(scope, [
    ...identityColumns(scope),
    textColumn("site_name", "Site's name", "participant", ({ member }) => siteNames.get(member.site ?? "")),
    surgeon,
    sides,
    birthYear,
    sex,
    textColumn("enrolled_on", "Enrolment", "participant", ({ member }) => member.enrolment?.enrolledOn, {
      type: "date",
    }),
    participantIdColumn,
    conflictColumn(({ member }) => scope.conflictsOf(member.id)),
    language,
    ...(["right", "left", null] as const).map((side) => surgeryColumn(scope, side)),
    ageBand,
  ]);
  return tableOf("participants", columns, () =>
    scope.members.flatMap((member) => (member.enrolment ? [{ member, side: null }] : [])),
  );
}

function surgeryColumn({ anonymised }: ExportScope, side: Side | null): ColumnOf<Knee> {
  const [ending, which] = side ? [`_${side}`, `of the ${side} knee`] : ["", "in a study without knees"];
  function surgery({ member }: Knee) {
    const sides = member.enrolment?.sides ?? [];
    return (side ? sides.includes(side) : sides.length === 0)
      ? firstDate({ member, side }, "surgery")
      : undefined;
  }
  if (!anonymised)
    return textColumn(`surgery${ending}`, `Surgery ${which}`, "participant", surgery, { type: "date" });
  return {
    name: `enrolment_day${ending}`,
    label: `Enrolment (days from surgery ${which})`,
    type: "integer",
    role: "participant",
    shared: true,
    cell: ({ member }) =>
      surgery({ member, side }) ? dayAt({ member, side }, member.enrolment?.enrolledOn) : null,
  };
}
