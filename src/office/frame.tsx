import type { ComponentChildren } from "preact";
import type { ParticipantEntry } from "../study/ledger/ledger.ts";
import { Failure, useAction } from "../ui/controls/action.tsx";
import { Heading } from "../ui/controls/heading.tsx";
import { t } from "../ui/text/i18n.ts";
import { useGo, useSession } from "./office-context.ts";
import { ReadingNotices } from "./reading-notices.tsx";

/** A page that shows the study's data, and so has to say what is missing from it. */
export function Frame({ title, children }: { title: string; children: ComponentChildren }) {
  const session = useSession();
  const action = useAction();
  return (
    <main class="page wide">
      <div class="row spread">
        <div>
          <Heading>{title}</Heading>
          <p class="soft">{session.view.value.reading.study.definition.name}</p>
        </div>
        <button type="button" disabled={action.busy} onClick={() => action.run(() => session.sync())}>
          {t("office.sync")}
        </button>
      </div>
      <Failure of={action} />
      <ReadingNotices view={session.view.value} />
      {children}
    </main>
  );
}

export function ParticipantLink({ participant }: { participant: ParticipantEntry | undefined }) {
  const go = useGo();
  if (!participant) return <span class="soft">{t("office.responses.unknownParticipant")}</span>;
  return (
    <button
      type="button"
      class="link"
      onClick={() => go({ page: "participant", participant: participant.id })}
    >
      {participant.current.number}
    </button>
  );
}

/** For a study that has nothing to show yet. */
export function NextSteps() {
  const session = useSession();
  const go = useGo();
  const { tablets, reading } = session.view.value;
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
