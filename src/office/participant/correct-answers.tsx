import { useSignal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { Fault } from "../../base/fault.ts";
import { stateWith } from "../../questionnaire/form-state.ts";
import { wordingFor } from "../../questionnaire/labels.ts";
import { correcting } from "../../study/changes/corrections.ts";
import { checkReason } from "../../study/changes/input-checks.ts";
import { itemsOnPaper } from "../../study/drafts/paper.ts";
import { answersOn } from "../../study/drafts/staff-draft.ts";
import { differences } from "../../study/ledger/audit-trail.ts";
import type { ResponseEntry } from "../../study/ledger/response-entry.ts";
import { documentIn } from "../../study/plan/library.ts";
import { Failure, useAction } from "../../ui/controls/action.tsx";
import { FormFields, goToFirstProblem } from "../../ui/form/form-fields.tsx";
import { ReasonField } from "../../ui/participant/reason-field.tsx";
import type { RecordWriter } from "../../ui/participant/record-writer.ts";
import { t } from "../../ui/text/i18n.ts";

export function CorrectAnswers({
  writer,
  response,
  onClose,
}: {
  writer: RecordWriter;
  response: ResponseEntry;
  onClose: () => void;
}) {
  const { library } = writer.study;
  const { current, head } = useMemo(() => ({ current: response.current, head: response.head }), []);
  const instrument = documentIn(library.instruments, current.instrumentHash);
  const items = itemsOnPaper(instrument, current.part, current.respondent);
  const formState = useSignal({ ...stateWith(items, current.answers), side: current.side });
  const reason = useSignal("");
  const insisting = useSignal(false);
  const action = useAction();

  const save = action.submit(async () => {
    insisting.value = true;
    goToFirstProblem();
    if (response.head.id !== head.id)
      throw new Fault("changed-meanwhile", "It has been changed on another device meanwhile.");
    const { answers, skipped, confirmed } = answersOn(
      { ...current, ...formState.value },
      items,
      library,
      new Date(),
    );
    const content = { ...current, answers, skipped, confirmed };
    if (differences("response", current, content).length === 0)
      throw new Fault("nothing-changed", "No answer has been changed.");
    await writer.write(...correcting<"response">(response, content, checkReason(reason.value)));
    onClose();
  });
  return (
    <form class="stack" noValidate onSubmit={save}>
      <FormFields
        instrument={instrument}
        items={items}
        wording={wordingFor(current.respondent, documentIn(library.wordings, current.wording.hash))}
        formState={formState.value}
        onChange={(change) => (formState.value = change(formState.value))}
        insisting={insisting.value}
      />
      <div class="stack publish on-card">
        <Failure of={action} />
        <div class="fields filters">
          <ReasonField reason={reason} />
          {writer.authorField}
          <div class="row">
            <button type="submit" class="primary" disabled={action.busy}>
              {t("office.participant.saveCorrection")}
            </button>
            <button type="button" onClick={onClose}>
              {t("shared.action.cancel")}
            </button>
          </div>
        </div>
      </div>
    </form>
  );
}
