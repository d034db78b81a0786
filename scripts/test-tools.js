// Finds or fetches the programs that the tests need from outside npm.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { npm, root, run, tool } from "./set-up.js";

const cache = join(root, ".cache");

function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

/** Installs npm packages that only some machines need, apart from the project's own. */
function cached(name, packages) {
  const folder = join(cache, name);
  const stamp = join(folder, "installed");
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== packages.join()) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), "{}");
    npm(["install", "--prefix", folder, "--loglevel=error", ...packages]);
    writeFileSync(stamp, packages.join());
  }
  return join(folder, "package.json");
}

export function aptInstall(...args) {
  const [command, ...sudo] = process.getuid?.() === 0 ? ["env"] : ["sudo", "env"];
  const apt = (...args) =>
    run(command, [...sudo, "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args]);
  apt("update");
  apt("install", "-y", ...args);
}

/** The environment in which Playwright finds a Chromium. */
export async function chromiumSettings() {
  const found = process.env.CHROMIUM ?? onPath("chromium", "chromium-browser");
  if (found) return { CHROMIUM: found };
  if (process.platform !== "linux") {
    tool("@playwright/test/cli.js", ["install", "chromium"]);
    return {};
  }

  // Playwright's own download is blocked on many networks. This build comes inside an npm package.
  const manifest = cached("chromium", ["@sparticuz/chromium@158"]);
  // With this set, the package also unpacks the shared libraries that a bare machine lacks.
  process.env.AWS_EXECUTION_ENV = "AWS_Lambda_nodejs22.x";
  const entry = createRequire(manifest).resolve("@sparticuz/chromium");
  const CHROMIUM = await (await import(pathToFileURL(entry))).default.executablePath();
  if (existsSync("/etc/fonts/fonts.conf")) delete process.env.FONTCONFIG_PATH;
  return { CHROMIUM };
}

/** The stock `age` tool. Without it one test is skipped, except in CI, where that test fails. */
export function ageSettings() {
  const folder = join(cache, "age");
  const unpacked = join(folder, "usr", "bin", "age");
  if (!onPath("age", "age.exe") && !existsSync(unpacked) && onPath("apt-get")) {
    // Package lists of its own, so that this needs no root and changes nothing on the machine.
    mkdirSync(join(folder, "lists", "partial"), { recursive: true });
    const own = ["-qq", "-o", `Dir::State::lists=${join(folder, "lists")}`, "-o", `Dir::Cache=${folder}`];
    for (const step of [["update"], ["download", "age"]])
      spawnSync("apt-get", [...own, ...step], { cwd: folder });
    const archive = readdirSync(folder).find((name) => name.endsWith(".deb"));
    if (archive) spawnSync("dpkg", ["-x", archive, "."], { cwd: folder });
  }
  const AGE = onPath("age", "age.exe") ?? (existsSync(unpacked) ? unpacked : undefined);
  if (!AGE) console.error("The age tool was not found. Install it to test the sealed export with it.");
  return AGE ? { AGE } : {};
}

/** NSS's `certutil`, which makes Chromium on Linux trust an authority. It is skipped as `age` is. */
export function certutilSettings() {
  const CERTUTIL = process.platform === "linux" ? onPath("certutil") : undefined;
  if (!CERTUTIL)
    console.error("NSS's certutil was not found. Install it to test a local authority in Chromium.");
  return CERTUTIL ? { CERTUTIL } : {};
}

/** WebKit, Firefox and the libraries that drive them. Playwright drives only its own builds of these. */
export function otherBrowserSettings() {
  const packages = [
    "webkit2gtk-driver",
    "gir1.2-webkit2-4.1",
    "gjs",
    "xvfb",
    "xauth",
    "firefox-esr",
    "fonts-noto-cjk",
  ];
  const system = existsSync("/etc/os-release") ? readFileSync("/etc/os-release", "utf8") : "";
  if (!/^ID=debian$/m.test(system)) {
    console.error(
      `These tests need Debian's packages ${packages.join(", ")}.\n` +
        "Run them on Debian 12, or in a container of it such as node:20-bookworm.",
    );
    process.exit(1);
  }
  if (spawnSync("dpkg", ["-s", ...packages]).status !== 0) aptInstall("--no-install-recommends", ...packages);
  // The last versions that run on Node 20.
  return { DRIVERS: cached("drivers", ["selenium-webdriver@4.46.0", "puppeteer-core@24"]) };
}
