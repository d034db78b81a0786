import type { Plugin } from "vite";

const probe = "@stdlib/assert-has-generator-support";

/** stdlib calls `eval` to see whether generators exist, which the pages' policy refuses. Every browser of ours has them. */
export function noEval(): Plugin {
  return {
    name: "no-eval",
    transform: (_, id) =>
      id.endsWith(`/${probe}/lib/index.js`) ? { code: "module.exports = () => true;", map: null } : undefined,
  };
}
