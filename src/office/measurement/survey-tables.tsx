import { computed, notComputable } from "../../analysis/computed.ts";
import type { SurveyReport } from "../../analysis/measurement/survey.ts";
import type { Instrument } from "../../questionnaire/instrument.ts";
import type { Wording } from "../../questionnaire/wording.ts";
import { showCount } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";
import { type FigureColumn, FigureTable } from "./figure-table.tsx";
import { inWords, showDecimals, showP, showPercent, showWithLimits } from "./figures.ts";

interface Props {
  report: SurveyReport;
  survey: NonNullable<Instrument["survey"]>;
  wording: Wording | undefined;
}

type Case = SurveyReport["cases"][number];

const absent = notComputable("too-few-rows");

export function SurveyTables({ report, survey, wording }: Props) {
  const option = (item: string | undefined, code: number) =>
    wording?.items[item ?? ""]?.options?.[code] ?? String(code);
  const groups = report.groups.map((each) => ({ ...each, name: option(survey.group, each.group) }));
  const naming = {
    head: t("statistics.survey.case"),
    cell(row: Case) {
      const text = wording?.items[survey.cases.find(({ id }) => id === row.case)?.class ?? ""];
      return <span lang={wording?.language}>{text?.topic ?? text?.question ?? row.case}</span>;
    },
  };
  /** Gives one column of the same figure for each group. */
  const beside = (
    head: string,
    cell: (own: Case["groups"][number]) => ReturnType<FigureColumn<Case>["cell"]>,
  ) =>
    groups.map(
      ({ name }, index): FigureColumn<Case> => ({
        head,
        under: name,
        cell: (row) => (row.groups[index] ? cell(row.groups[index]) : absent),
      }),
    );
  const classes = (report.cases[0]?.groups[0]?.classes ?? []).flatMap(({ code }, index) =>
    beside(option(survey.cases[0]?.class, code), (own) =>
      inWords(own.classes[index]?.percent ?? absent, showPercent),
    ),
  );
  const ratings: FigureColumn<Case>[] = [
    ...beside("n", ({ rated }) => computed(showCount(rated))),
    ...beside(t("office.charts.mean"), ({ mean }) => inWords(mean, showDecimals(2))),
    {
      head: t("statistics.survey.difference"),
      cell: ({ difference }) =>
        inWords(difference, ({ estimate, low, high }) =>
          showWithLimits(showDecimals(2)(estimate), showDecimals(2)(low), showDecimals(2)(high)),
        ),
    },
    { head: "p", cell: ({ difference }) => inWords(difference, ({ p }) => showP(p)) },
    {
      head: t("statistics.survey.corrected"),
      cell: ({ difference }) => inWords(difference, ({ pBonferroni }) => showP(pBonferroni)),
    },
  ];
  return (
    <>
      <section class="card dense">
        <h2>{t("statistics.survey.classes")}</h2>
        <div>
          {groups.map(({ group, name, forms, excluded }) => (
            <p key={group}>{t("statistics.survey.group", { name, forms, excluded })}</p>
          ))}
          <p>
            {t("statistics.survey.others", { excluded: report.excluded, withoutGroup: report.withoutGroup })}
          </p>
        </div>
        <FigureTable
          label={t("statistics.survey.classes")}
          rows={report.cases}
          naming={naming}
          columns={classes}
        />
        <p class="soft small">{t("statistics.survey.classesNote")}</p>
      </section>
      <section class="card dense">
        <h2>{t("statistics.survey.ratings")}</h2>
        <FigureTable
          label={t("statistics.survey.ratings")}
          rows={report.cases}
          naming={naming}
          columns={ratings}
        />
        <p class="soft small">{t("statistics.survey.ratingsNote", { number: report.comparisons })}</p>
      </section>
    </>
  );
}
