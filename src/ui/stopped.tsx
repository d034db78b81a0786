import { render } from "preact";
import { Heading } from "./controls/heading.tsx";
import { explain, setLanguage, staffLanguage, t } from "./text/i18n.ts";

/** For an error that leaves nothing else to show. */
export async function showStopped(root: HTMLElement, error: unknown): Promise<void> {
  await setLanguage(staffLanguage(), "staff");
  render(
    <main class="centred">
      <Heading>{t("shared.stopped")}</Heading>
      <p>{explain(error)}</p>
      <button type="button" class="primary" onClick={() => location.reload()}>
        {t("shared.action.tryAgain")}
      </button>
    </main>,
    root,
  );
}
