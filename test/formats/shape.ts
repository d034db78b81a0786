/**
 * What a schema demands, as lines that can be compared between versions: "Draft.language" for a required field,
 * "Draft.note?" for an optional one, and "Draft.respondent=proxy" for each value of a closed list.
 */
export function shapeOf(schemas): string[] {
  const lines = new Set<string>();
  function walk(schema, path, above) {
    if (above.includes(schema)) return;
    const into = (inner, step = "") => walk(inner, path + step, [...above, schema]);
    if (schema.type === "literal") lines.add(`${path}=${schema.literal}`);
    else if (schema.type === "picklist") for (const value of schema.options) lines.add(`${path}=${value}`);
    else if (schema.type === "variant") {
      for (const option of schema.options) {
        const tag = option.entries[schema.key];
        for (const value of tag.options ?? [tag.literal]) {
          lines.add(`${path}.${schema.key}=${value}`);
          const { [schema.key]: _, ...entries } = option.entries;
          into({ entries }, `<${value}>`);
        }
      }
    } else if (schema.type === "union") {
      // The options of a union have no tag, so each goes by its first field.
      for (const option of schema.options)
        into(option, option.entries ? `<${Object.keys(option.entries)[0]}>` : "");
    } else if (schema.type === "lazy") {
      if (!above.some(({ type }) => type === "lazy")) into(schema.getter());
    } else if (schema.entries) {
      for (const [field, inner] of Object.entries(schema.entries)) {
        lines.add(`${path}.${field}${/optional|nullish/.test(inner.type) ? "?" : ""}`);
        into(inner, `.${field}`);
      }
    } else if (schema.wrapped) into(schema.wrapped);
    else if (schema.item ?? schema.value) into(schema.item ?? schema.value, "[]");
  }
  for (const [name, schema] of Object.entries(schemas)) walk(schema, name, []);
  return [...lines].sort();
}

/** The lists whose readers keep what they do not know, and pass it on. */
const openLists = /^(StudyRecord|Statement)\.kind=/;

/** Every way in which `now` would stop a released version, or refuse what one has written. */
export function breaksBetween(released: string[], now: string[]): string[] {
  const [before, after] = [new Set(released), new Set(now)];
  // A path is known if the released schema had a field or a value there.
  const known = new Set(released.map((line) => line.replace(/\.[^.=]*$/, "").replace(/=.*/, "=")));
  const removed = released.filter((line) => !after.has(line) && !line.endsWith("?"));
  const added = now.filter((line) => !before.has(line));
  const values = added.filter((line) => line.includes("=") && !openLists.test(line));
  const required = added.filter((line) => !/=|\?$/.test(line));
  return [
    ...removed.map((line) => `no longer there or required: ${line}`),
    ...values.filter((line) => known.has(line.replace(/=.*/, "="))).map((line) => `new value: ${line}`),
    ...required
      .filter((line) => known.has(line.replace(/\.[^.]*$/, "")))
      .map((line) => `newly required: ${line}`),
  ];
}
