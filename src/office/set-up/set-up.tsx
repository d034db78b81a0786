import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { NewStudy } from "../../admin/new-study.ts";
import type { StudyKey } from "../../admin/study-key.ts";
import { Fault } from "../../base/fault.ts";
import type { Connection } from "../../sync/connection.ts";
import { SetUpReply } from "../../sync/messages.ts";
import { Failure } from "../../ui/controls/action.tsx";
import { Heading } from "../../ui/controls/heading.tsx";
import { t } from "../../ui/text/i18n.ts";
import { type Catalogue, loadCatalogue } from "../plan/catalogue.ts";
import { Wizard } from "./wizard.tsx";

/**
 * The token is read afresh each time: a restarted collector prints a new link, and opening it keeps this
 * page as it is.
 */
export function setUpToken(): string {
  return new URLSearchParams(location.hash.slice(1)).get("set-up") ?? "";
}

interface Props {
  connection: Connection;
  onKey: (key: StudyKey) => Promise<void>;
}

/** The office of a collector that has no study. */
export function SetUp({ connection, onKey }: Props) {
  const ready = useSignal<{ newStudy: NewStudy; catalogue: Catalogue } | null>(null);
  const refusal = useSignal<unknown>(null);
  useEffect(() => {
    async function begin() {
      if (ready.peek()) return;
      if (setUpToken() === "") throw new Fault("no-set-up-link", "Setting up needs the collector's link.");
      await connection.post("set-up/begin", { token: setUpToken() }, SetUpReply);
      ready.value = { newStudy: await NewStudy.withNewKeys(), catalogue: await loadCatalogue() };
    }
    const attempt = () => void begin().catch((error: unknown) => (refusal.value = error));
    attempt();
    addEventListener("hashchange", attempt);
    return () => removeEventListener("hashchange", attempt);
  }, [connection]);

  if (ready.value) {
    const { newStudy, catalogue } = ready.value;
    return (
      <Wizard
        newStudy={newStudy}
        catalogue={catalogue}
        onFinish={async (plan) => {
          await newStudy.found(plan, setUpToken(), connection);
          await onKey(newStudy.key);
        }}
      />
    );
  }
  if (refusal.value === null) return null;
  return (
    <main class="page narrow">
      <Heading>{t("office.setUp.noStudy")}</Heading>
      <Failure of={{ error: refusal.value }} />
    </main>
  );
}
