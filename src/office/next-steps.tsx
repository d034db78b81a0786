import { t } from "../ui/text/i18n.ts";
import { useGo, useSession } from "./office-context.ts";

/** What the coordinator can do next, in a study that has nothing to show yet. */
export function NextSteps() {
  const session = useSession();
  const go = useGo();
  const { tablets, reading } = session.snapshot.value;
  const steps = [
    ["tablets", tablets.length > 0],
    ["import", reading.ledger.participants.length > 0],
    ["paper", false],
  ] as const;
  return (
    <section class="card">
      <h2>{t("office.empty.heading")}</h2>
      <p>{t("office.responses.none")}</p>
      <ul class="lines">
        {steps
          .filter(([, done]) => !done)
          .map(([page]) => (
            <li key={page} class="row spread">
              <span>{t(`office.empty.${page}`)}</span>
              <button type="button" onClick={() => go({ page })}>
                {t("office.empty.goTo", { page: t(`office.pages.${page}`) })}
              </button>
            </li>
          ))}
      </ul>
    </section>
  );
}
