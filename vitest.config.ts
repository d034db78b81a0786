import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{src,instruments,test}/**/*.test.ts"],
    // The default leaves one core idle, which on two is half of them.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
