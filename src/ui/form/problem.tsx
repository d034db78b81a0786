import type { Problem } from "../../questionnaire/page.ts";
import { showAsGiven, showDate } from "../format.ts";
import { t } from "../i18n.ts";
import { Notice } from "../notice.tsx";

export function textOfProblem(problem: Problem): string {
  if (problem.code === "decimals" && problem.most === 0) return t("shared.form.problem.whole");
  const details = Object.entries(problem).map(([name, value]) => [
    name,
    typeof value === "number" ? showAsGiven(value) : name === "earliest" ? showDate(value) : value,
  ]);
  return t(`shared.form.problem.${problem.code}`, Object.fromEntries(details));
}

export function ProblemNote({
  id,
  problem,
  onConfirm,
}: {
  id: string;
  problem: Problem;
  onConfirm?: (value: number) => void;
}) {
  return (
    <Notice tone={problem.code === "implausible" ? "warning" : "error"}>
      <p id={`problem-${id}`} role={problem.code === "implausible" ? "status" : undefined}>
        {textOfProblem(problem)}
      </p>
      {problem.code === "implausible" && (
        <button type="button" onClick={() => onConfirm?.(problem.value)}>
          {t("shared.form.confirm", { value: showAsGiven(problem.value) })}
        </button>
      )}
    </Notice>
  );
}
