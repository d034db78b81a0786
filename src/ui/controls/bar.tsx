import type { ComponentChildren } from "preact";
import { languages } from "../../questionnaire/language.ts";
import { chooseStaffLanguage, language, type TextSet, t } from "../text/i18n.ts";
import { LanguageSelect } from "./language-select.tsx";
import "../styles/pages.css";
import { LongWork } from "./progress.tsx";

/** The top of every staff screen and office page. */
export function Bar({ part, children }: { part: TextSet; children?: ComponentChildren }) {
  return (
    <header class="bar">
      <span class="brand">Venterom</span>
      {children}
      <LanguageSelect
        label={t("shared.screenLanguage")}
        value={language()}
        offered={languages}
        onChange={(tag) => chooseStaffLanguage(tag, part)}
      />
      <LongWork />
    </header>
  );
}
