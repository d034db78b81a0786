import { defineConfig } from "@playwright/test";

export default defineConfig({
  // `npm run screenshots` takes the pictures for the docs with the tests' own fixtures.
  testDir: process.env.npm_lifecycle_event === "screenshots" ? "test/screenshots" : "test/e2e",
  [process.env.npm_lifecycle_event === "test:long" ? "grep" : "grepInvert"]: /@long/,
  // Playwright empties this folder as it starts, so it must not hold that of the other browsers.
  outputDir: "test-results/chromium",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 240_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    actionTimeout: 30_000,
    viewport: { width: 768, height: 1024 },
    hasTouch: true,
    locale: "en-GB",
    timezoneId: "Europe/Oslo",
    screenshot: "only-on-failure",
    launchOptions: { executablePath: process.env.CHROMIUM },
  },
});
