import { type Draft, languagesOf } from "../../study/draft.ts";
import { t } from "../i18n.ts";
import { Icon } from "../icon.tsx";
import { LanguageSelect } from "../language-select.tsx";

interface Props {
  draft: Draft;
  onLanguage: (language: string) => void;
  onChange: (change: (draft: Draft) => Draft) => void;
}

const textSizes = [0, 1, 2] as const;

export function Toolbar({ draft, onLanguage, onChange }: Props) {
  const sizeButton = (direction: "smaller" | "larger") => {
    const textSize = textSizes[draft.textSize + (direction === "larger" ? 1 : -1)];
    return (
      <button
        type="button"
        class="text-size"
        aria-label={t(`patient.${direction}`)}
        disabled={textSize === undefined}
        onClick={() => onChange((current) => ({ ...current, textSize: textSize ?? current.textSize }))}
      >
        <Icon name={direction} />
      </button>
    );
  };
  return (
    <header class="toolbar">
      <LanguageSelect
        label={t("patient.language")}
        value={draft.language}
        offered={languagesOf(draft)}
        onChange={onLanguage}
      />
      {sizeButton("smaller")}
      {sizeButton("larger")}
      <button
        type="button"
        class="help"
        onClick={() => onChange((current) => ({ ...current, askedForHelp: true }))}
      >
        {t("patient.help")}
      </button>
    </header>
  );
}
