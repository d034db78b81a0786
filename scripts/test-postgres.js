// Runs the collector's tests against a real PostgreSQL server, which it installs if need be, starts
// in a temporary folder with no TCP port, and stops again.
import { execFileSync, spawnSync } from "node:child_process";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { aptInstall } from "./debian.js";
import { build, install, root } from "./set-up.js";

const isRoot = process.getuid?.() === 0;
const versions = "/usr/lib/postgresql";

function findTools() {
  const debian = existsSync(versions)
    ? readdirSync(versions).map((version) => join(versions, version, "bin"))
    : [];
  return [...debian, ...process.env.PATH.split(":")].find((folder) => existsSync(join(folder, "initdb")));
}

install();
build();
if (!findTools()) aptInstall("postgresql");

const folder = mkdtempSync(join(tmpdir(), "venterom-postgres-"));
// PostgreSQL refuses to run as root.
const user = isRoot ? { uid: 65_534, gid: 65_534 } : {};
if (isRoot) chownSync(folder, user.uid, user.gid);
const cluster = join(folder, "cluster");
const postgres = (name, ...args) =>
  execFileSync(join(findTools(), name), ["-D", cluster, ...args], {
    ...user,
    cwd: folder,
    stdio: ["ignore", "ignore", 2],
  });

try {
  postgres("initdb", "--username=venterom", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync");
  postgres(
    "pg_ctl",
    "start",
    "--wait",
    "--log",
    join(folder, "log"),
    "-o",
    `-k ${folder} -c listen_addresses=`,
  );
  try {
    const env = {
      ...process.env,
      DATABASE_URL: undefined,
      TEST_POSTGRES: `postgres://venterom@${encodeURIComponent(folder)}/`,
    };
    const suites = [
      "src/collector",
      "src/sync",
      "test/faults/backups",
      "test/faults/network",
      "test/postgres",
    ];
    const vitest = [join(root, "node_modules", "vitest", "vitest.mjs"), "run", ...suites];
    process.exitCode = spawnSync(process.execPath, vitest, { cwd: root, env, stdio: "inherit" }).status ?? 1;
  } finally {
    postgres("pg_ctl", "stop", "--mode=immediate");
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
