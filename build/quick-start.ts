import type { Plugin } from "vite";

/** Two hints that shorten a patient's wait in Chromium. Other browsers ignore them. */
export function quickStart(): Plugin {
  return {
    name: "quick-start",
    // Compiles the whole first script ahead, so that the cached code covers what drawing the question calls.
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        for (const file of Object.values(bundle)) {
          if (file.type === "chunk" && file.isEntry) file.code = `//# allFunctionsCalledOnLoad\n${file.code}`;
        }
      },
    },
    // Spends no frame on the empty page before that script has run.
    transformIndexHtml: {
      order: "post",
      handler: (html) => html.replace('<script type="module"', '<script type="module" blocking="render"'),
    },
  };
}
