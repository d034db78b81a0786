import { useSignal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Fault } from "../../base/fault.ts";
import type { FormState } from "../../questionnaire/form-state.ts";
import { wordingFor } from "../../questionnaire/labels.ts";
import { today } from "../../study/calendar.ts";
import { checkPastDate } from "../../study/changes/input-checks.ts";
import { fromKeys, isKeyable, itemsOnPaper, type Outside, responseFrom } from "../../study/drafts/paper.ts";
import { nothingKeyed } from "../../study/drafts/paper-keying.ts";
import { hasFilled, type ParticipantEntry } from "../../study/ledger/ledger.ts";
import { instrumentOf } from "../../study/plan/definition.ts";
import type { Slot } from "../../study/schedule/forms.ts";
import { Failure, useAction } from "../../ui/controls/action.tsx";
import { Tick } from "../../ui/controls/checkboxes.tsx";
import { FormFields, goToFirstProblem } from "../../ui/form/form-fields.tsx";
import { figuresOf } from "../../ui/text/figures.ts";
import { t } from "../../ui/text/i18n.ts";
import { nameOfSlot } from "../../ui/text/names.ts";
import { useSession } from "../office-context.ts";
import { participantsById } from "../session/per-reading.ts";
import { KeyGrid, onKeyAtSave } from "./key-grid.tsx";

interface Props {
  participant: ParticipantEntry;
  about: Slot & Pick<Outside, "language" | "respondent"> & { date: string };
  takesFocus: boolean;
  onSaving: () => void;
  onSaved: (text: string) => void;
}

export function PaperForm({ participant, about, takesFocus, onSaving, onSaved }: Props) {
  const session = useSession();
  const { study } = session.snapshot.value.reading;
  const instrument = instrumentOf(study, about.instrument);
  const published = study.library.wordings.get(
    study.definition.instruments.find(({ id }) => id === about.instrument)?.wordings[about.language] ?? "",
  );
  const keying = useSignal(nothingKeyed);
  const formState = useSignal<FormState>({ entered: {}, confirmed: {} });
  const sameWording = useSignal<boolean | null>(null);
  const insisting = useSignal(false);
  const form = useRef<HTMLFormElement>(null);
  const action = useAction();
  useLayoutEffect(() => {
    if (takesFocus) form.current?.querySelector("input")?.focus();
  }, [takesFocus]);
  if (!instrument || !published) return null;

  const wording = wordingFor(about.respondent, published);
  const items = itemsOnPaper(instrument, about.part, about.respondent);
  const keyed = isKeyable(items) ? fromKeys(keying.value.typed, instrument, items) : undefined;
  // Venterom prints no forms, so a paper in its own wording is the exception.
  const inStudysWording = sameWording.value ?? wording.status !== "model-written";
  const { number, site, birthYear } = participant.current;

  const save = action.submit(async () => {
    insisting.value = true;
    goToFirstProblem();
    if (keying.value.pastEnd !== "")
      throw new Fault("keys-past-end", "More was typed than the form has items.");
    if (about.date === "") throw new Fault("no-date", "Give the date on which it was answered.");
    checkPastDate(about.date, birthYear, today());
    onSaving();
    const id = await session.write((batch, reading) => {
      if (hasFilled(participantsById(reading).get(participant.id) ?? participant, about)) {
        throw new Fault("slot-taken", `${number} already has this form for that visit.`, { number });
      }
      const outside: Outside = {
        ...about,
        participant: participant.id,
        source: "paper",
        inStudysWording,
        formState: keyed?.formState ?? formState.value,
        twoMarks: keyed?.twoMarks,
      };
      return batch.write(site, {
        kind: "response",
        content: responseFrom(outside, batch.staff, reading.study, batch.now),
      });
    });
    const response = participantsById(session.snapshot.value.reading)
      .get(participant.id)
      ?.responses.find((each) => each.id === id);
    const figures = response ? figuresOf(response, wording).filter(({ headline }) => headline) : [];
    onSaved(
      [
        t("office.paper.saved", { number, form: nameOfSlot(study, about) }),
        ...figures.map(({ label, text }) => `${label}: ${text}.`),
      ].join(" "),
    );
  });

  return (
    <form class="stack" ref={form} noValidate onSubmit={save}>
      {keyed ? (
        <div class="card form-page">
          <p class="soft small">
            {t("office.paper.keys")} {t(`office.paper.rule.${instrument.twoMarks ?? "missing"}`)}
          </p>
          <KeyGrid
            form={{ instrument, items }}
            wording={wording}
            keying={keying}
            reading={keyed.reading}
            twoMarks={keyed.twoMarks}
          />
        </div>
      ) : (
        <FormFields<FormState>
          instrument={instrument}
          items={items}
          wording={wording}
          formState={{ ...formState.value, side: about.side }}
          onChange={(change) => (formState.value = change(formState.value))}
          insisting={insisting.value}
        />
      )}
      <div class="stack publish">
        <Failure of={action} />
        <div class="row spread">
          <Tick
            label={t("office.paper.sameWording")}
            value={inStudysWording}
            onChange={(on) => (sameWording.value = on)}
          />
          <button
            type="submit"
            class="primary save"
            disabled={action.busy}
            onKeyDown={(event) => keyed && onKeyAtSave(event, keying, { instrument, items })}
          >
            {t("office.paper.save")}
          </button>
        </div>
      </div>
    </form>
  );
}
