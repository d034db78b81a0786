import type { ComponentChildren } from "preact";
import { Heading } from "../../ui/controls/heading.tsx";
import { Icon } from "../../ui/controls/icon.tsx";
import { t } from "../../ui/text/i18n.ts";
import type { ScreenProps } from "./route.ts";

/** A staff screen that is one step away from the list. */
export function Screen({
  title,
  go,
  children,
}: Pick<ScreenProps, "go"> & { title: string; children: ComponentChildren }) {
  return (
    <main class="page">
      <div class="row spread">
        <Heading>{title}</Heading>
        <button type="button" onClick={() => go({ screen: "list" })}>
          <Icon name="back" />
          {t("staff.participant.toList")}
        </button>
      </div>
      {children}
    </main>
  );
}
