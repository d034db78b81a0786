import { fileURLToPath } from "node:url";
import { normalizePath, type Plugin } from "vite";

const manifest = normalizePath(fileURLToPath(new URL("../package.json", import.meta.url)));

/** The source reads only the version from package.json, so the rest of that file is kept out of the pages. */
export function versionOnly(): Plugin {
  return {
    name: "version-only",
    enforce: "pre",
    transform(source, id) {
      if (id !== manifest) return undefined;
      const { version }: { version: string } = JSON.parse(source);
      return { code: JSON.stringify({ version }), map: null };
    },
  };
}
