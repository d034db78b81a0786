import { defineConfig } from "vitest/config";
import { localeParts } from "./build/locale-parts.ts";

/** These start the built command again and again, which is too slow for `npm test`. */
const processes = ["test/{command,limits}/**/*.test.ts"];

export default defineConfig({
  // The screens' texts load only through this plugin.
  plugins: [localeParts()],
  test: {
    // The default leaves one core idle, which on two is half of them.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: { name: "unit", include: ["{src,instruments,test}/**/*.test.ts"], exclude: processes },
      },
      { extends: true, test: { name: "processes", include: processes } },
    ],
  },
});
