/** The languages of the interface and of the shipped wordings. */
export const languages = ["en", "nb", "de", "ja"] as const;
export type Language = (typeof languages)[number];

const ownNames: Record<Language, string> = { en: "English", nb: "Norsk", de: "Deutsch", ja: "日本語" };

export function isLanguage(tag: string): tag is Language {
  return languages.some((language) => language === tag);
}

export function ownName(tag: string): string {
  if (isLanguage(tag)) return ownNames[tag];
  const name = languageTag(tag) && new Intl.DisplayNames([tag, "en"], { type: "language" }).of(tag);
  return name ? name.charAt(0).toLocaleUpperCase(tag) + name.slice(1) : tag;
}

/** The usual spelling of a tag such as "pl" or "pt-BR", if it names a language at all. */
export function languageTag(typed: string): string | undefined {
  const text = typed.normalize("NFKC").trim().replaceAll("_", "-");
  if (!/^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2})?$/i.test(text)) return undefined;
  const [tag = text] = Intl.getCanonicalLocales(text);
  const isKnown = new Intl.DisplayNames("en", { type: "language", fallback: "none" }).of(tag) !== undefined;
  return matchLanguage([tag], languages) ?? (isKnown ? tag : undefined);
}

export function isReadFromRight(tag: string): boolean {
  return /^(ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)\b|-(Arab|Hebr)\b/.test(tag);
}

/** The first of a browser's language tags that is on offer, if any is. */
export function matchLanguage<L extends string>(
  tags: readonly string[],
  offered: readonly L[],
): L | undefined {
  for (const tag of tags) {
    const primary = tag.toLowerCase().split(/[-_]/)[0];
    const wanted = primary === "no" || primary === "nn" ? "nb" : primary;
    const match =
      offered.find((language) => language === tag) ?? offered.find((language) => language === wanted);
    if (match) return match;
  }
  return undefined;
}
