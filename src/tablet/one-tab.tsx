import { render } from "preact";
import { Heading } from "../ui/controls/heading.tsx";
import { setLanguage, staffLanguage, t } from "../ui/text/i18n.ts";

// After a reload the page before may hold the lock a moment longer, which is nothing to tell of.
const graceMs = 400;

/** Two tabs would overwrite each other's draft, so a second one waits until the first is closed, and says so. */
export async function becomeTheWorkingTab(root: HTMLElement): Promise<"at-once" | "waited"> {
  const alone = new Promise<void>((resolve) => {
    void navigator.locks.request("venterom-tablet", () => {
      resolve();
      // Held for as long as this tab is open.
      return new Promise(() => undefined);
    });
  });
  const late = new Promise((resolve) => setTimeout(resolve, graceMs, "late"));
  if ((await Promise.race([alone, late])) !== "late") return "at-once";

  await setLanguage(staffLanguage(), "patient");
  render(
    <main class="centred">
      <Heading>{t("common.otherTab")}</Heading>
      <p>{t("common.otherTabAdvice")}</p>
    </main>,
    root,
  );
  await alone;
  return "waited";
}
