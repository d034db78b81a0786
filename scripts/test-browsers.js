// npm run test:browsers -- [part of a file's name in test/browsers] [--project webkit]
import { join } from "node:path";
import { build, install, root, run } from "./set-up.js";
import { otherBrowserSettings } from "./test-tools.js";

delete process.env.DATABASE_URL;
const projects = [...process.argv.join(" ").matchAll(/--project[= ](\S+)/g)].map(([, name]) => name);
const env = { ...process.env, ...otherBrowserSettings(projects) };
install();
build();

// WebKitGTK has no headless mode.
const display = ["--auto-servernum", "--server-args=-screen 0 1400x1400x24 -nolisten tcp"];
const playwright = [process.execPath, join(root, "node_modules", "@playwright", "test", "cli.js"), "test"];
const config = join("test", "browsers", "playwright.config.ts");
run("xvfb-run", [...display, ...playwright, "--config", config, ...process.argv.slice(2)], {
  env,
  stdio: "inherit",
});
