import { useSignal } from "@preact/signals";
import { Dialog } from "../../ui/controls/dialog.tsx";
import { Notice } from "../../ui/controls/notice.tsx";
import { t } from "../../ui/text/i18n.ts";
import { demoPin } from "./demo-pin.ts";
import type { StaffSession } from "./session.ts";

export function DemoNote({ session }: { session: StaffSession }) {
  const asking = useSignal(false);
  async function reset() {
    await session.tablet.db.delete();
    location.reload();
  }
  return (
    <Notice tone="note">
      <p>
        <strong>{t("staff.demo.pin", { pin: demoPin })}</strong> {t("staff.demo.advice")}
      </p>
      <p class="row">
        <a href="/office" target="_blank" rel="noopener">
          {t("staff.demo.office")}
        </a>
        <a href="/office#try" target="_blank" rel="noopener">
          {t("staff.demo.tryAny")}
        </a>
        <button type="button" class="quiet" onClick={() => (asking.value = true)}>
          {t("staff.demo.reset")}
        </button>
      </p>
      {asking.value && (
        <Dialog title={t("staff.demo.reset")} onClose={() => (asking.value = false)}>
          <p>{t("staff.demo.resetAdvice")}</p>
          <button type="button" class="primary" onClick={() => (asking.value = false)}>
            {t("shared.action.cancel")}
          </button>
          <button type="button" onClick={reset}>
            {t("staff.demo.resetConfirm")}
          </button>
        </Dialog>
      )}
    </Notice>
  );
}
