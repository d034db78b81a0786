import { batch, useSignal } from "@preact/signals";
import { useRef } from "preact/hooks";
import {
  type Draft,
  languagesOf,
  positionAfter,
  positionBefore,
  type Step,
  stepsOf,
} from "../../study/draft.ts";
import { documentIn, type Library } from "../../study/library.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { loadTexts, showLanguage, t } from "../../ui/i18n.ts";
import { Icon } from "../../ui/icon.tsx";
import { Notice } from "../../ui/notice.tsx";
import type { Answering } from "./answering.ts";
import type { DoubleTapGuard } from "./double-tap.ts";
import { ItemScreen } from "./item-screen.tsx";
import { Review } from "./review.tsx";
import { Toolbar } from "./toolbar.tsx";
import { Welcome } from "./welcome.tsx";

interface Props {
  answering: Answering;
  draft: Draft;
  library: Library;
  guard: DoubleTapGuard;
}

/** The frame around welcome, items and review: its buttons keep their places on all three. */
export function Questionnaire({ answering, draft, library, guard }: Props) {
  const askingToSkip = useSignal(false);
  const { position } = draft;
  const changed = useRef<number | null>(null);
  if (position.screen === "item") changed.current = position.fromReview ? position.step : null;
  const steps = stepsOf(draft, library);
  const step = position.screen === "item" ? steps[position.step] : undefined;
  const unanswered =
    step && !(step.item.id in step.form.answers) && !step.form.skipped.includes(step.item.id);
  const wordingOf = ({ form }: Step) => {
    const wording = documentIn(library.wordings, form.wordingHashes[draft.language] ?? "");
    return draft.respondent === "proxy" ? { ...wording, ...wording.proxy } : wording;
  };

  const onward = positionAfter(position, steps.length);
  const next = guard.once("buttons", async () => {
    if (position.screen === "review") await answering.finish();
    else if (unanswered) askingToSkip.value = true;
    else await answering.move(onward);
  });
  const back = guard.once("buttons", () => answering.move(positionBefore(position, steps.length)));
  const stopAsking = () => {
    askingToSkip.value = false;
  };
  const skip = guard.once("screen", async () => {
    stopAsking();
    if (step) await answering.skip(step, onward);
  });
  async function changeLanguage(language: string) {
    const loaded = await loadTexts(language, "patient");
    batch(() => {
      showLanguage(loaded);
      answering.adjust((current) => ({ ...current, language }));
    });
  }
  // Not `disabled`, which would drop the focus and flash grey on every move.
  const held = { "aria-disabled": guard.held !== "nothing" };

  return (
    <>
      <Toolbar draft={draft} onLanguage={changeLanguage} onChange={(change) => answering.adjust(change)} />
      {position.screen === "welcome" && (
        <Welcome
          count={steps.length}
          language={draft.language}
          offered={languagesOf(draft)}
          onLanguage={changeLanguage}
        />
      )}
      {position.screen === "item" && step && (
        <ItemScreen
          step={step}
          wording={wordingOf(step)}
          number={position.step + 1}
          count={steps.length}
          onAnswer={(code) => {
            answering.answer(step, code);
            guard.release();
          }}
          onWithdraw={position.fromReview ? skip : undefined}
        />
      )}
      {position.screen === "review" && (
        <Review
          steps={steps}
          wordingOf={wordingOf}
          returningFrom={changed.current}
          onChange={(index) => {
            guard.release();
            void guard.once("screen", () =>
              answering.move({ screen: "item", step: index, fromReview: true }),
            )();
          }}
        />
      )}
      <footer class="moves">
        {answering.saveFailed.value && <Notice tone="error">{t("patient.saveFailed")}</Notice>}
        {position.screen !== "welcome" && (
          <button type="button" class="large back" onClick={back} {...held}>
            <Icon name="back" />
            {t("patient.back")}
          </button>
        )}
        <button type="button" class="primary large next" onClick={next} {...held}>
          {t(`patient.onward.${position.screen}`)}
          <Icon name={position.screen === "review" ? "check" : "next"} />
        </button>
      </footer>
      {askingToSkip.value && (
        <Dialog title={t("patient.skipHeading")} onClose={stopAsking}>
          <p>{t("patient.skipQuestion")}</p>
          <button type="button" class="primary large" onClick={guard.once("screen", stopAsking)} {...held}>
            {t("patient.answerIt")}
          </button>
          <button type="button" class="large" onClick={skip} {...held}>
            {t("patient.skip")}
          </button>
        </Dialog>
      )}
    </>
  );
}
