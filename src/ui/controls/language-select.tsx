import { useEffect, useState } from "preact/hooks";
import { ownName } from "../../questionnaire/language.ts";
import { Icon } from "./icon.tsx";

interface Props {
  label: string;
  value: string;
  offered: readonly string[];
  onChange: (language: string) => void;
}

export function LanguageSelect({ label, value, offered, onChange }: Props) {
  // Each script among the names loads a font, which should not delay the page's first paint.
  const [complete, setComplete] = useState(false);
  useEffect(() => setComplete(true), []);
  return (
    <span class="language-select">
      <Icon name="globe" />
      <select aria-label={label} value={value} onChange={(e) => onChange(e.currentTarget.value)}>
        {(complete ? offered : [value]).map((tag) => (
          <option key={tag} value={tag} lang={tag}>
            {ownName(tag)}
          </option>
        ))}
      </select>
    </span>
  );
}
