import { defineConfig } from "@playwright/test";

// Playwright is only the runner here. The browsers are driven by webkit.ts and firefox.ts.
export default defineConfig({
  outputDir: "../../test-results/browsers",
  forbidOnly: true,
  // WebKit's windows share one display, and with it one pointer and one keyboard.
  workers: 1,
  timeout: 240_000,
  reporter: "list",
  projects: [{ name: "webkit" }, { name: "firefox" }],
});
