interface NameRules {
  longest?: number;
  taken?: readonly string[];
  /** Comes before the number that tells a name from an earlier one. */
  joint?: string;
}

/** Gives each name back as it is, unless it is too long or has been given before in any letter case. */
export function namer({ longest = 200, taken = [], joint = "_" }: NameRules = {}): (name: string) => string {
  const given = new Set(taken);
  const cut = (name: string, length: number) =>
    name.length > length ? name.slice(0, length).replace(/_+$/, "") : name;
  return (wanted) => {
    let name = cut(wanted, longest);
    for (let count = 2; given.has(name.toLowerCase()); count++) {
      const ending = `${joint}${count}`;
      name = cut(wanted, longest - ending.length) + ending;
    }
    given.add(name.toLowerCase());
    return name;
  };
}

/** A name that R, SPSS and REDCap all take: a letter, then letters, digits and single underscores. */
export function plainName(...parts: string[]): string {
  const name = parts
    .join("_")
    .replace(/[^A-Za-z0-9]+/g, "_")
    .replace(/^_|_$/g, "");
  return /^[A-Za-z]/.test(name) ? name : `x${name}`;
}
