import { signal } from "@preact/signals";
import { t } from "../../../ui/text/i18n.ts";

/** Chromium's offer to install. Safari has none, so the steps are written out as well. */
const offer = signal<(Event & { prompt?: () => Promise<unknown> }) | null>(null);
addEventListener("beforeinstallprompt", (event) => {
  offer.value = event;
});

export function isInstalled(): boolean {
  return matchMedia("(display-mode: standalone), (display-mode: fullscreen)").matches;
}

/** Before enrolling, because on an iPad the installed app starts with empty storage of its own. */
export function InstallFirst({ onCarryOn }: { onCarryOn: () => void }) {
  return (
    <div class="card">
      <h2>{t("staff.install.heading")}</h2>
      <p>{t("staff.install.why")}</p>
      <ul class="stack">
        <li>{t("staff.install.ipad")}</li>
        <li>{t("staff.install.android")}</li>
      </ul>
      <p>{t("staff.install.then")}</p>
      {offer.value && (
        <button
          type="button"
          class="primary main"
          onClick={() => offer.value?.prompt?.().finally(() => (offer.value = null))}
        >
          {t("staff.install.now")}
        </button>
      )}
      <button type="button" class="quiet" onClick={onCarryOn}>
        {t("staff.install.carryOn")}
      </button>
    </div>
  );
}
