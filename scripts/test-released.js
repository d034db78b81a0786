// npm run test:released -- [Playwright's arguments]
// Builds the first release from this repository's history, and tests it against today's code.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build, install, root, run, tool } from "./set-up.js";
import { chromiumSettings } from "./test-tools.js";

const commit = "b5a0470";
const folder = join(root, ".cache", `released-${commit}`);

if (!existsSync(join(folder, "dist", ".built"))) {
  if (spawnSync("git", ["cat-file", "-e", `${commit}^{commit}`], { cwd: root }).status !== 0) {
    console.error(`This test builds commit ${commit}, so it needs a git clone with the whole history.`);
    process.exit(1);
  }
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync("git", ["archive", commit], { cwd: root, maxBuffer: 2 ** 28 });
  execFileSync("tar", ["-x"], { cwd: folder, input: archive });
  // The release's own script installs the packages that its lock file names.
  run(process.execPath, [join(folder, "scripts", "build.js")], { cwd: folder });
}

delete process.env.DATABASE_URL;
install();
build();
const env = {
  ...process.env,
  ...chromiumSettings(),
  RELEASED_COMMAND: join(folder, "dist", "cli", "venterom.js"),
};
const config = join("test", "released", "playwright.config.ts");
tool("@playwright/test/cli.js", ["test", "--config", config, ...process.argv.slice(2)], {
  env,
  stdio: "inherit",
});
