import { useLayoutEffect, useRef } from "preact/hooks";
import type { FieldProblem } from "../../questionnaire/form-state.ts";
import { Notice } from "../controls/notice.tsx";
import { showAsGiven, showDate } from "../text/format.ts";
import { t } from "../text/i18n.ts";

export function textOfProblem(problem: FieldProblem): string {
  if (problem.code === "decimals" && problem.most === 0) return t("shared.form.problem.whole");
  if (problem.code === "two-readings") return t("shared.form.problem.two-readings");
  if (problem.code === "other-side") return t(`shared.form.otherSide.${problem.side}`);
  const details = Object.entries(problem).map(([name, value]) => [
    name,
    typeof value === "number" ? showAsGiven(value) : name === "earliest" ? showDate(value) : value,
  ]);
  return t(`shared.form.problem.${problem.code}`, Object.fromEntries(details));
}

/** Someone may vouch for an answer that is only doubtful. */
export const isDoubt = (problem: FieldProblem | undefined) =>
  problem?.code === "implausible" || problem?.code === "other-side";

export function ProblemNote({
  id,
  problem,
  onConfirm,
  onChoose,
}: {
  id: string;
  problem: FieldProblem;
  onConfirm: (value: number) => void;
  /** Takes the reading that was meant, of a number that has two. */
  onChoose?: (value: number) => void;
}) {
  const choices = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    // The bar with Submit may cover the buttons, and the person who is typing has to see them.
    if (document.activeElement?.id === `field-${id}`) choices.current?.scrollIntoView({ block: "nearest" });
  }, [id, problem.code]);
  const isQuestion = isDoubt(problem) || problem.code === "two-readings";
  return (
    <Notice tone={isQuestion ? "warning" : "error"}>
      <p id={`problem-${id}`} role={isQuestion ? "status" : undefined}>
        {textOfProblem(problem)}
      </p>
      {problem.code === "two-readings" && (
        <div class="row" ref={choices}>
          {problem.readings.map((value) => (
            <button key={value} type="button" onClick={() => onChoose?.(value)}>
              {t("shared.form.meant", { value: showAsGiven(value) })}
            </button>
          ))}
        </div>
      )}
      {isDoubt(problem) && (
        <button type="button" onClick={() => onConfirm(problem.value)}>
          {problem.code === "other-side"
            ? t("shared.form.otherSide.confirm")
            : t("shared.form.confirm", { value: showAsGiven(problem.value) })}
        </button>
      )}
    </Notice>
  );
}
