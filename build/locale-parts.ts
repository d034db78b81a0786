import type { Plugin } from "vite";

/** The sections of the locale files that each set of screens loads. */
export const sections: Record<string, string[]> = {
  patient: ["common", "patient"],
  staff: ["common", "shared", "staff", "fault"],
  office: ["common", "shared", "office", "statistics", "fault"],
};

/** Makes `locales/de.json?patient` hold only the sections that a patient's screens use. */
export function localeParts(): Plugin {
  return {
    name: "locale-parts",
    enforce: "pre",
    transform(source, id) {
      const wanted = sections[id.match(/\/locales\/.+\.json\?(\w+)$/)?.[1] ?? ""];
      if (!wanted) return undefined;
      const all: Record<string, unknown> = JSON.parse(source);
      const part = Object.fromEntries(wanted.map((name) => [name, all[name]]));
      return { code: `export default ${JSON.stringify(part)}`, moduleType: "js", map: null };
    },
  };
}
