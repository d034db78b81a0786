import { useSignal } from "@preact/signals";
import type { Side } from "../../questionnaire/side.ts";
import { voiding } from "../../study/changes/corrections.ts";
import { checkEvent, checkReason } from "../../study/changes/input-checks.ts";
import type { ParticipantEntry } from "../../study/ledger/ledger.ts";
import { eventKinds } from "../../study/records/contents.ts";
import type { ScheduledVisit } from "../../study/schedule/schedule.ts";
import { Tick } from "../controls/checkboxes.tsx";
import { DateField, SelectField, TextField } from "../controls/field.tsx";
import { FormDialog } from "../controls/form-dialog.tsx";
import { Notice } from "../controls/notice.tsx";
import { showDate } from "../text/format.ts";
import { t } from "../text/i18n.ts";
import { nameOfVisit } from "../text/names.ts";
import type { RecordWriter } from "./record-writer.ts";

interface Props {
  writer: RecordWriter;
  participant: ParticipantEntry;
  schedule: readonly ScheduledVisit[];
  onClose: () => void;
}

export function EventDialog({ writer, participant, schedule, onClose }: Props) {
  const { study } = writer;
  const { sides } = participant.current;
  const event = useSignal<(typeof eventKinds)[number]>("surgery");
  const knee = useSignal<Side | "">(sides[0] ?? "");
  const date = useSignal(writer.today);
  const chosenVisit = useSignal("");
  const note = useSignal("");

  const withData = useSignal(false);
  const side = knee.value || null;
  const missable = schedule.filter(
    (each) => each.side === side && ["due", "overdue", "upcoming"].includes(each.status),
  );
  const visit = (missable.find((each) => each.visit === chosenVisit.value) ?? missable[0])?.visit ?? null;
  // A knee has one date of surgery, so a second one moves the first.
  const moved = participant.events.filter(
    ({ current }) => event.value === "surgery" && current.event === "surgery" && current.side === side,
  );

  async function save() {
    const typed = {
      participant: participant.id,
      event: event.value,
      date: date.value,
      side,
      visit,
      note: note.value,
      ...(withData.value && { withData: true as const }),
    };
    const content = checkEvent(typed, participant, writer.today);
    const voids = moved.map((entry) => voiding(entry, checkReason(note.value)));
    await writer.write({ kind: "event", content }, ...voids);
  }

  return (
    <FormDialog
      title={t("shared.event.record")}
      submit={t("shared.action.save")}
      onSubmit={save}
      onClose={onClose}
    >
      <SelectField
        label={t("shared.event.what")}
        chosen={event}
        options={eventKinds
          .filter((each) => each !== "revision" || sides.length > 0)
          .map((each) => [each, t(`shared.event.${each}`)])}
      />
      {sides.length > 1 && event.value !== "death" && event.value !== "withdrawal" && (
        <SelectField
          label={t("shared.participant.knee")}
          chosen={knee}
          options={sides.map((each) => [each, t(`common.side.${each}`)])}
        />
      )}
      {event.value === "missed-visit" && (
        <SelectField
          label={t("shared.schedule.visit")}
          chosen={chosenVisit}
          shown={visit ?? ""}
          options={missable.map((each) => [each.visit, nameOfVisit(study, each.visit)])}
        />
      )}
      <DateField label={t("shared.date")} date={date} />
      {moved[0] ? (
        <TextField
          label={t("shared.correction.reason")}
          hint={t("shared.event.moves", { date: showDate(moved[0].current.date) })}
          text={note}
          required
        />
      ) : (
        <TextField label={t("shared.event.note")} hint={t("shared.form.noNames")} text={note} />
      )}
      {event.value === "withdrawal" && (
        <Tick
          label={t("shared.event.withData")}
          value={withData.value}
          onChange={(on) => (withData.value = on)}
        />
      )}
      {event.value === "withdrawal" && withData.value && (
        <Notice tone="warning">{t("shared.event.withDataAdvice")}</Notice>
      )}
      {writer.authorField}
    </FormDialog>
  );
}
