import { build, install, tool } from "./set-up.js";
import { ageSettings, certutilSettings, chromiumSettings } from "./test-tools.js";

// The tests must never write to a database that this machine uses for something else.
delete process.env.DATABASE_URL;

install();
build();
const settings = { ...chromiumSettings(), ...ageSettings(), ...certutilSettings() };
const options = { stdio: "inherit", env: { ...process.env, ...settings } };

// With arguments, only the browser tests that they name are run.
const chosen = process.argv.slice(2);
if (chosen.length === 0) tool("vitest/vitest.mjs", ["run"], options);
tool("@playwright/test/cli.js", ["test", ...chosen], options);
