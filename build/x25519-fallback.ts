import type { Plugin } from "vite";

const unsupported = 'error.name === "NotSupportedError"';

/**
 * WebKitGTK refuses an X25519 key that begins with a zero byte, which is one key in 256, with a
 * DataError. This makes age-encryption turn to its own X25519 then, as it does in a browser with none.
 */
export function x25519Fallback(): Plugin {
  return {
    name: "x25519-fallback",
    transform(source, id) {
      if (!id.endsWith("/age-encryption/dist/x25519.js")) return undefined;
      if (!source.includes(unsupported)) this.error("age-encryption has changed how it falls back.");
      return {
        code: source.replace(unsupported, `(${unsupported} || error.name === "DataError")`),
        map: null,
      };
    },
  };
}
