import { normalizePath, type Plugin } from "vite";

// A tablet is not paired until a service worker is active. This one caches nothing, so that every edit shows.
const serviceWorker = `addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil(clients.claim()));
`;

/** What the pages need to run from their source, under `npm run dev`. It takes no part in a build. */
export function devServer(): Plugin {
  return {
    name: "dev-server",
    apply: "serve",
    enforce: "pre",
    config({ root = process.cwd() }) {
      const within = (folder: string) => `${normalizePath(root)}/${folder}/**`;
      return {
        // Vite reloads the page if it meets a package late, so it is told where all of them are imported.
        optimizeDeps: { entries: ["index.html", "src/reading/decrypt-worker.ts"] },
        server: {
          // Vite would otherwise serve any file of the checkout, and `data` may hold a real study.
          fs: {
            allow: [
              "index.html",
              "package.json",
              "src",
              "instruments",
              "locales",
              "node_modules",
              ".cache/dev",
            ],
          },
          watch: { ignored: ["data", "dist", ".cache"].map(within) },
        },
      };
    },
    configureServer({ middlewares }) {
      middlewares.use("/service-worker.js", (_, response) => {
        response.setHeader("content-type", "text/javascript").end(serviceWorker);
      });
    },
    // A build makes each worker one plain script. Its source has imports, which only a module may have.
    transform(source) {
      const code = source.replace(/(new Worker\(new URL\([^)]+\))\)/g, '$1, { type: "module" })');
      return code === source ? undefined : { code, map: null };
    },
  };
}
