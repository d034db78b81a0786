// npm run dev -- [flags of `venterom serve`, such as --demo-size 0]
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { DevCollector } from "./dev-collector.js";
import { install, root } from "./set-up.js";

// The port differs from that of `npm start`, so that the two demos share no storage and no service worker.
const { PORT = "5173" } = process.env;
if (!/^\d+$/.test(PORT) || Number(PORT) > 65_535) {
  console.error("PORT takes a whole number from 0 to 65535.");
  process.exit(1);
}

install();
// Vite's build would otherwise set this to "production", which turns off reloading in the same process.
process.env.NODE_ENV = "development";
const { build, createServer } = await import("vite");

const folder = join(root, ".cache", "dev");
// The collector looks for built pages beside its own code. Here Vite serves them instead.
mkdirSync(join(folder, "pages"), { recursive: true });
const collector = await DevCollector.onFreePort(join(folder, "cli", "venterom.js"), process.argv.slice(2));
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit());
process.on("exit", () => collector.kill());

const watcher = await build({
  root,
  mode: "cli",
  logLevel: "warn",
  clearScreen: false,
  build: { outDir: join(folder, "cli"), license: false, watch: {} },
});
/** Gives whether the collector runs the latest code, once the build and restart that are under way have ended. */
let upToDate;
let settle;
const expectBuild = () => {
  if (!settle) upToDate = new Promise((resolve) => (settle = resolve));
};
expectBuild();
watcher.on("event", ({ code }) => {
  if (code === "START") expectBuild();
  if (code === "ERROR") console.error("The collector's code does not build.");
  if (code === "ERROR" || code === "BUNDLE_END") {
    settle?.(code === "BUNDLE_END" && collector.restart());
    settle = undefined;
  }
});
if (!(await upToDate)) process.exit(1);

// An edit to shared code reloads the page while the collector restarts, so the page's requests are held.
async function hold() {
  const awaited = upToDate;
  await awaited;
  if (awaited !== upToDate) await hold();
}
const api = { target: collector.url, bypass: hold };
const server = await createServer({
  root,
  cacheDir: join(folder, "vite"),
  clearScreen: false,
  server: { host: "127.0.0.1", port: Number(PORT), strictPort: true, proxy: { "/api/": api } },
});
await server.listen().catch((error) => {
  console.error(`${error.message}. Set PORT for another port.`);
  process.exit(1);
});
const [address] = server.resolvedUrls.local;
console.log(
  `The demo is at ${address} and its office at ${address}office. Both reload when you save a file.`,
);
