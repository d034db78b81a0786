import { Icon } from "../../ui/controls/icon.tsx";
import { t } from "../../ui/text/i18n.ts";
import type { Outbox } from "../outbox.ts";

/** Saved and sent differ in words, icon and colour, so that nobody goes home with data unsent. */
export function UnsentCount({ outbox, paused = 0 }: { outbox: Outbox; paused?: number }) {
  const count = outbox.unsent.value?.count;
  return (
    <span class="row status">
      <span role="status">
        {count !== undefined && (
          <span class={`badge ${count > 0 ? "warning" : "good"}`}>
            <Icon name={count > 0 ? "tablet" : "check"} />
            {count > 0 ? t("staff.sync.unsent", { count }) : t("staff.sync.allSent")}
          </span>
        )}
      </span>
      {paused > 0 && <span class="badge">{t("staff.sync.paused", { count: paused })}</span>}
      {!!count && (
        <button type="button" onClick={() => outbox.sendNow()}>
          {t("staff.sync.sendNow")}
        </button>
      )}
    </span>
  );
}
