import { useSignal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import {
  type Cell,
  cohortOf,
  dimensionsOf,
  type Grouping,
  groupings,
  levelsIn,
  missingIn,
  scoresAndChanges,
} from "../../analysis/cohort.ts";
import { outcomesOf } from "../../analysis/outcomes.ts";
import { instrumentOf, staffWording } from "../../study/plan/definition.ts";
import { SelectField } from "../../ui/controls/field.tsx";
import { language, t } from "../../ui/text/i18n.ts";
import { nameOfInstrument, nameOfVisit } from "../../ui/text/names.ts";
import { WordingNote } from "../../ui/wording-note.tsx";
import { DataPage } from "../data-page.tsx";
import { NextSteps } from "../next-steps.tsx";
import { useSession } from "../office-context.ts";
import { nameOfSite } from "../session/place-names.ts";
import { LevelShares, MissingItems } from "./item-charts.tsx";
import { nameOfOutcome } from "./outcome-name.ts";
import { Distribution, MeanChange } from "./score-charts.tsx";

export function ChartsPage() {
  const session = useSession();
  const snapshot = session.snapshot.value;
  const { study, ledger } = snapshot.reading;
  const id = useSignal(study.definition.instruments[0]?.id ?? "");
  const [column, since] = [useSignal(""), useSignal("")];
  const by = useSignal<Grouping>("all");
  const instrument = instrumentOf(study, id.value);
  const wording = staffWording(study, id.value, language());
  const outcomes = useMemo(() => (instrument ? outcomesOf(instrument) : []), [instrument]);
  const outcome = outcomes.find((each) => each.column === column.value) ?? outcomes[0];

  const cohort = useMemo(() => cohortOf(study, ledger, id.value, by.value), [ledger, id.value, by.value]);
  const visits = [...new Set(cohort.cells.map(({ visit }) => visit))];
  const baseline = visits.find((visit) => visit === since.value) ?? visits[0] ?? "";
  const described = useMemo(
    () => outcome && scoresAndChanges(cohort, outcome, baseline),
    [cohort, outcome, baseline],
  );
  const levels = useMemo(() => (instrument ? levelsIn(cohort, dimensionsOf(instrument)) : []), [cohort]);
  const missing = useMemo(() => (instrument ? missingIn(cohort, instrument) : []), [cohort]);

  function nameOf({ visit, group }: Pick<Cell, "visit" | "group">): string {
    const sex = (["female", "male", "other"] as const).find((each) => by.value === "sex" && each === group);
    const name = sex
      ? t(`shared.sex.${sex}`)
      : by.value === "site"
        ? nameOfSite(snapshot, group)
        : group.replace("-", "–");
    return [nameOfVisit(study, visit), name].filter(Boolean).join(" · ");
  }
  const whole = { nameOf, subject: nameOfInstrument(study, id.value), file: id.value };
  const scored = instrument &&
    outcome && {
      nameOf,
      outcome,
      subject: `${whole.subject}, ${nameOfOutcome(outcome, instrument, wording)}`,
      file: `${id.value}-${outcome.column}`,
    };

  if (ledger.responses.length === 0)
    return (
      <DataPage title={t("office.pages.charts")}>
        <NextSteps />
      </DataPage>
    );
  return (
    <DataPage title={t("office.pages.charts")}>
      <div class="card">
        <div class="fields filters">
          <SelectField
            label={t("office.instruments.instrument")}
            chosen={id}
            options={study.definition.instruments.map((each) => [each.id, nameOfInstrument(study, each.id)])}
          />
          {instrument && outcome && (
            <SelectField
              label={t("shared.score.label")}
              chosen={column}
              shown={outcome.column}
              options={outcomes.map((each) => [each.column, nameOfOutcome(each, instrument, wording)])}
            />
          )}
          <SelectField
            label={t("office.charts.by")}
            chosen={by}
            options={groupings.map((each) => [each, t(`office.charts.grouping.${each}`)])}
          />
          {outcome && visits.length > 1 && (
            <SelectField
              label={t("office.charts.since")}
              chosen={since}
              shown={baseline}
              options={visits.map((visit) => [visit, nameOfVisit(study, visit)])}
            />
          )}
        </div>
        {cohort.cells.length === 0 && <p>{t("office.responses.noneOfThese")}</p>}
        {cohort.leftOut > 0 && (
          <p class="soft small">{t("office.charts.leftOut", { number: cohort.leftOut })}</p>
        )}
      </div>
      {scored && !!described?.scores.length && <Distribution {...scored} rows={described.scores} />}
      {scored && !!described?.changes.length && (
        <MeanChange {...scored} rows={described.changes} since={nameOfVisit(study, baseline)} />
      )}
      {levels.length > 0 && <LevelShares {...whole} rows={levels} wording={wording} />}
      {missing.length > 0 && <MissingItems {...whole} rows={missing} wording={wording} />}
      <WordingNote study={study} />
    </DataPage>
  );
}
