import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import { Failure, useAction } from "../../ui/controls/action.tsx";
import { Heading } from "../../ui/controls/heading.tsx";
import { t } from "../../ui/text/i18n.ts";
import { useSession } from "../office-context.ts";
import { ReadingNotices } from "../reading-notices.tsx";
import { BasicsEditor } from "./basics-editor.tsx";
import { type Catalogue, loadCatalogue } from "./catalogue.ts";
import { ConsentEditor } from "./consent-editor.tsx";
import { CriteriaEditor } from "./criteria-editor.tsx";
import type { PlanEdit } from "./plan-edit.ts";
import { RandomisationEditor } from "./randomisation-editor.tsx";
import { ScoringEditor } from "./scoring-editor.tsx";
import { SitesEditor } from "./sites-editor.tsx";
import { StaffEditor } from "./staff-editor.tsx";
import { VisitsEditor } from "./visits-editor.tsx";

export function StudyPage({ edit }: { edit: PlanEdit }) {
  const session = useSession();
  const catalogue = useSignal<Catalogue | null>(null);
  const published = useSignal(false);
  const action = useAction();
  useEffect(() => {
    if (!edit.changed) edit.discard();
    void action.run(async () => (catalogue.value = await loadCatalogue(edit.base.peek())));
  }, [edit]);
  const { plan, changed } = edit;
  const { definition, version } = edit.base.value;
  const publish = action.submit(async () => {
    published.value = false;
    await edit.publish();
    published.value = true;
  });

  return (
    <main class="page">
      <div>
        <Heading>{t("office.pages.study")}</Heading>
        <p class="soft">{t("office.study.advice", { version })}</p>
      </div>
      <ReadingNotices snapshot={session.snapshot.value} />
      <form class="stack amendment" noValidate onSubmit={publish}>
        {catalogue.value && (
          <fieldset class="stack" disabled={action.busy}>
            <Section name="basics">
              <BasicsEditor plan={plan} published={definition} />
            </Section>
            <Section name="sites">
              <SitesEditor plan={plan} />
            </Section>
            <Section name="staff">
              <StaffEditor plan={plan} />
            </Section>
            <Section name="visits">
              <VisitsEditor plan={plan} catalogue={catalogue.value} />
              <ScoringEditor plan={plan} catalogue={catalogue.value} published={definition} />
            </Section>
            <Section name="trial">
              <CriteriaEditor plan={plan} />
              <ConsentEditor plan={plan} published={definition} />
              <RandomisationEditor plan={plan} catalogue={catalogue.value} published={definition} />
            </Section>
          </fieldset>
        )}
        <div class="stack publish">
          <Failure of={action} />
          <div class="row">
            <p role="status">
              {t(
                changed
                  ? "office.study.changed"
                  : published.value
                    ? "office.study.published"
                    : "office.study.unchanged",
              )}
            </p>
            {changed && (
              <button
                type="button"
                disabled={action.busy}
                onClick={() => action.run(async () => edit.discard())}
              >
                {t("office.study.discard")}
              </button>
            )}
            <button type="submit" class="primary" disabled={action.busy || !changed}>
              {t("office.study.publish")}
            </button>
          </div>
        </div>
      </form>
    </main>
  );
}

function Section({
  name,
  children,
}: {
  name: "basics" | "sites" | "staff" | "visits" | "trial";
  children: ComponentChildren;
}) {
  return (
    <section class="stack part">
      <h2>{t(`office.steps.${name}`)}</h2>
      {children}
    </section>
  );
}
