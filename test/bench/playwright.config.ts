import { defineConfig } from "@playwright/test";
import tests from "../../playwright.config.ts";

// Playwright is here for its fixtures. One at a time, since each benchmark needs the machine to itself.
export default defineConfig(tests, {
  testDir: ".",
  testMatch: "*.bench.ts",
  outputDir: "../../test-results/bench",
  fullyParallel: false,
  workers: 1,
  timeout: 3_600_000,
});
