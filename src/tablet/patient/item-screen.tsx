import type { Wording } from "../../questionnaire/wording.ts";
import { type Step, sideOf } from "../../study/draft.ts";
import { Heading } from "../../ui/heading.tsx";
import { t } from "../../ui/i18n.ts";
import { AnalogueScale } from "./analogue-scale.tsx";

interface Props {
  step: Step;
  wording: Wording;
  number: number;
  count: number;
  onAnswer: (code: number) => void;
  /** Takes an answer back, as crossing it out does on paper. */
  onWithdraw: (() => void) | undefined;
}

export function ItemScreen({ step, wording, number, count, onAnswer, onWithdraw }: Props) {
  const { item, form } = step;
  const section = wording.sections[item.section];
  const text = wording.items[item.id];
  const options = text?.options ?? {};
  const side = sideOf(step);
  const answer = form.answers[item.id];

  return (
    <main class={`item ${item.type === "choice" ? "choice" : item.orientation}`} lang={wording.language}>
      <div class="progress">
        <span id="progress">{t("patient.progress", { number, total: count })}</span>
        <progress aria-labelledby="progress" value={number} max={count} />
      </div>
      <div class="asking">
        <div id="context">
          {(side || section?.recall) && (
            <p class="row">
              {side && <span class="badge side">{t(`common.side.${side}`)}</span>}
              {section?.recall && <span class="badge">{section.recall}</span>}
            </p>
          )}
          <p class="instruction">{section?.instruction}</p>
        </div>
        <Heading key={number} describedBy="context">
          {text?.question}
        </Heading>
        {onWithdraw && (
          <button type="button" class="quiet withdraw" disabled={answer === undefined} onClick={onWithdraw}>
            {t("patient.withdraw")}
          </button>
        )}
      </div>
      {item.type === "choice" ? (
        <div class="room" style={{ "--count": item.codes.length }}>
          <div class="options" role="radiogroup" aria-labelledby="heading">
            {item.codes.map((code) => (
              <label key={code} class={answer === code ? "chosen" : undefined}>
                <input
                  type="radio"
                  name="answer"
                  value={code}
                  checked={answer === code}
                  onChange={() => onAnswer(code)}
                />
                <span>{options[code]}</span>
              </label>
            ))}
          </div>
        </div>
      ) : (
        <AnalogueScale key={number} item={item} ends={options} value={answer} onAnswer={onAnswer} />
      )}
    </main>
  );
}
