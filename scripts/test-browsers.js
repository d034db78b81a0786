// npm run test:browsers -- [part of a file's name in test/browsers] [--project webkit]
import { join } from "node:path";
import { build, install, root, run } from "./set-up.js";
import { otherBrowserSettings } from "./test-tools.js";

delete process.env.DATABASE_URL;
const words = process.argv.slice(2).flatMap((argument) => argument.split("="));
const env = { ...process.env, ...otherBrowserSettings(words) };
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
