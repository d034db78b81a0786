import { ownName } from "../../questionnaire/language.ts";
import { Heading } from "../controls/heading.tsx";
import { t } from "../text/i18n.ts";

interface Props {
  count: number;
  language: string;
  offered: readonly string[];
  onLanguage: (language: string) => void;
}

export function Welcome({ count, language, offered, onLanguage }: Props) {
  return (
    <main class="centred welcome">
      <Heading>{t("patient.welcome")}</Heading>
      <p>{t("patient.introduction", { count })}</p>
      <p>{t("patient.reassurance")}</p>
      {offered.length > 1 && (
        // Spelled out here, for someone who cannot read the screen well enough to find the menu.
        <div class="row">
          {offered.map((tag) => (
            <button
              key={tag}
              type="button"
              lang={tag}
              aria-pressed={tag === language}
              onClick={() => onLanguage(tag)}
            >
              {ownName(tag)}
            </button>
          ))}
        </div>
      )}
    </main>
  );
}
