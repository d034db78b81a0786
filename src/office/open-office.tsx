import { useSignal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { Bar } from "../ui/bar.tsx";
import { t } from "../ui/i18n.ts";
import { Icon } from "../ui/icon.tsx";
import { useIdle } from "../ui/idle.ts";
import type { Desk } from "./desk.ts";
import { ImportPage } from "./import/import-page.tsx";
import { InstrumentsPage } from "./instruments/instruments-page.tsx";
import { Amendment } from "./plan/amendment.ts";
import { StudyPage } from "./plan/study-page.tsx";
import { Responses } from "./responses.tsx";
import { TabletsPage } from "./tablets/tablets-page.tsx";

const pages = ["responses", "import", "tablets", "instruments", "study"] as const;
type Page = (typeof pages)[number];

const idleLockMs = 15 * 60_000;

/** A new page is the one sure way to get the key and the answers out of memory. */
const lock = () => location.reload();

export function OpenOffice({ desk, first, locks }: { desk: Desk; first: Page; locks: boolean }) {
  const page = useSignal(first);
  // Kept here, so that a look at another page does not lose the edit.
  const amendment = useMemo(() => new Amendment(desk), [desk]);
  useIdle(idleLockMs, locks ? lock : undefined);
  return (
    <>
      <Bar part="office">
        <nav class="pages">
          {pages.map((each) => (
            <button
              key={each}
              type="button"
              aria-current={page.value === each ? "page" : undefined}
              onClick={() => (page.value = each)}
            >
              {t(`office.pages.${each}`)}
            </button>
          ))}
        </nav>
        {locks && (
          <button type="button" onClick={lock}>
            <Icon name="lock" />
            {t("office.lock")}
          </button>
        )}
      </Bar>
      {page.value === "responses" && <Responses desk={desk} />}
      {page.value === "import" && <ImportPage desk={desk} />}
      {page.value === "instruments" && <InstrumentsPage desk={desk} />}
      {page.value === "tablets" && <TabletsPage desk={desk} />}
      {page.value === "study" && <StudyPage desk={desk} amendment={amendment} />}
    </>
  );
}
