import { fieldsOfItem } from "../../questionnaire/fields.ts";
import type { Item } from "../../questionnaire/item.ts";
import { labelOf, optionOf, wordingFor } from "../../questionnaire/labels.ts";
import { itemsIn } from "../../questionnaire/parts.ts";
import type { Wording } from "../../questionnaire/wording.ts";
import type { Library } from "../../study/plan/library.ts";
import type { Content } from "../../study/records/kinds.ts";
import { showAsGiven, showDate } from "../text/format.ts";
import { t } from "../text/i18n.ts";

type Response = Content<"response">;

export interface AnswerLine {
  id: string;
  question: string;
  /** Null for an item that was asked and not answered. */
  answer: string | null;
  language: string | undefined;
}

/** Each answer in the words that were on the screen when it was given, whatever the study has published since. */
function answerLines(response: Response, library: Library): AnswerLine[] {
  const instrument = library.instruments.get(response.instrumentHash);
  if (!instrument)
    return Object.entries(response.answers).map(([id, answer]) => ({
      id,
      question: id,
      answer: String(answer),
      language: undefined,
    }));
  return itemsIn(instrument, response.part).flatMap((item) => {
    const { hash } = response.otherWordings.find(({ items }) => items.includes(item.id)) ?? response.wording;
    const shown = library.wordings.get(hash);
    const wording = shown && wordingFor(response.respondent, shown);
    return linesOf(item, response, wording).map((line) => ({ ...line, language: wording?.language }));
  });
}

function linesOf(
  item: Item,
  { answers, skipped }: Response,
  wording: Wording | undefined,
): Omit<AnswerLine, "language">[] {
  const whole = { id: item.id, question: wording?.items[item.id]?.question ?? item.id };
  if (skipped.includes(item.id)) return [{ ...whole, answer: null }];
  const fields = fieldsOfItem(item);
  if (item.type === "multiple") {
    const ticked = fields.filter(({ id }) => answers[id] === 1).map((field) => optionOf(field, 1, wording));
    return ticked.length > 0 ? [{ ...whole, answer: ticked.join("; ") }] : [];
  }
  return fields.flatMap((field) => {
    const given = answers[field.id];
    if (given === undefined) return [];
    const answer =
      typeof given === "string"
        ? field.type === "date"
          ? showDate(given)
          : given
        : (field.type === "choice" && optionOf(field, given, wording)) || showAsGiven(given);
    return [{ id: field.id, question: labelOf(field, wording), answer }];
  });
}

export function AnswerList({ response, library }: { response: Response; library: Library }) {
  const wording = library.wordings.get(response.wording.hash);
  return (
    <>
      <dl class="answers">
        {answerLines(response, library).map(({ id, question, answer, language }) => (
          <div key={id}>
            <dt lang={language} dir="auto">
              {question}
            </dt>
            {answer === null ? (
              <dd class="soft">{t("shared.response.noAnswer")}</dd>
            ) : (
              <dd lang={language} dir="auto">
                {answer}
              </dd>
            )}
          </div>
        ))}
      </dl>
      <p class="soft small">
        {[t(`shared.wording.status.${response.wording.status}`), wording?.copyright, wording?.licence]
          .filter(Boolean)
          .join(" · ")}
      </p>
    </>
  );
}
