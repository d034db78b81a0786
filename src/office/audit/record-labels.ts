import { fieldsOf } from "../../questionnaire/fields.ts";
import { labelOf, optionOf } from "../../questionnaire/labels.ts";
import type { FieldChange } from "../../study/ledger/audit-trail.ts";
import type { Entry } from "../../study/ledger/entry.ts";
import { nameOfStaff, staffWording } from "../../study/plan/definition.ts";
import type { StudyRecord } from "../../study/records/records.ts";
import { showDate } from "../../ui/text/format.ts";
import { language, type TextKey, t } from "../../ui/text/i18n.ts";
import { nameOfSides, nameOfSlot, nameOfVisit } from "../../ui/text/names.ts";
import { participantsById } from "../session/per-reading.ts";
import type { StudySnapshot } from "../session/snapshot.ts";

export function nameOfAuthor({ reading }: StudySnapshot, record: StudyRecord): string {
  const { kind } = record.author;
  return kind === "staff" ? nameOfStaff(reading.study, record) : t(`office.audit.by.${kind}`);
}

export function nameOfEntry({ reading }: StudySnapshot, { kind, current }: Entry): string {
  if (kind === "response") return nameOfSlot(reading.study, current);
  if (kind === "event")
    return [t(`shared.event.${current.event}`), showDate(current.date), current.note]
      .filter(Boolean)
      .join(" · ");
  const name = t(`shared.recordKind.${kind}`);
  return kind === "review" ? `${name} · ${current.note}` : name;
}

const fieldNames: Record<string, TextKey> = {
  participant: "shared.participant.number",
  number: "shared.participant.number",
  visit: "shared.schedule.visit",
  side: "shared.participant.knee",
  sides: "shared.participant.knee",
  birthYear: "shared.participant.birthYear",
  sex: "shared.sex.label",
  surgeon: "shared.participant.surgeon",
  language: "shared.language",
  site: "office.tablets.site",
  date: "shared.date",
  enrolledOn: "shared.recordKind.participant",
  source: "office.source.label",
  respondent: "shared.respondent.label",
};

function askedAs(
  { reading: { study } }: StudySnapshot,
  { kind, current }: Entry,
  { field, isAnswer }: FieldChange,
) {
  if (!isAnswer || kind !== "response") return undefined;
  const instrument = study.library.instruments.get(current.instrumentHash);
  const found = instrument && fieldsOf(instrument).find(({ id }) => id === field);
  return found && { field: found, wording: staffWording(study, current.instrument, language()) };
}

export function nameOfField(snapshot: StudySnapshot, entry: Entry, change: FieldChange): string {
  const asked = askedAs(snapshot, entry, change);
  const key = !change.isAnswer && fieldNames[change.field];
  return asked ? `${change.field}: ${labelOf(asked.field, asked.wording)}` : key ? t(key) : change.field;
}

export function showField(
  snapshot: StudySnapshot,
  entry: Entry,
  change: FieldChange,
  value: FieldChange["to"],
): string {
  if (value === null || value === "") return "–";
  const text = String(value);
  if (change.isAnswer) {
    const asked = askedAs(snapshot, entry, change);
    const option =
      asked?.field.type === "choice" &&
      asked.field.option === undefined &&
      optionOf(asked.field, Number(value), asked.wording);
    return option ? `${text} (${option})` : text;
  }
  if (change.field === "participant")
    return participantsById(snapshot.reading).get(text)?.current.number ?? t("office.audit.removed");
  if (change.field === "visit") return nameOfVisit(snapshot.reading.study, text);
  if (change.field.startsWith("side"))
    return nameOfSides((["right", "left"] as const).filter((side) => text.includes(side)));
  return text;
}
