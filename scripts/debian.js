// Gets programs from the machine's own Debian or Ubuntu archive.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./set-up.js";

export const isDebian =
  existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));

export function aptInstall(...args) {
  const [command, ...sudo] = process.getuid?.() === 0 ? ["env"] : ["sudo", "env"];
  const apt = (...args) =>
    run(command, [...sudo, "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args]);
  apt("update");
  apt("install", "-y", ...args);
}

/** Runs the unpacked program with the libraries and fonts beside it, as well as the machine's own. */
const launcher = (program) => `#!/bin/sh
here=$(dirname "$0")
for libraries in "$here"/lib/*-linux-gnu* "$here"/usr/lib/*-linux-gnu* "$here"/usr/lib/*-linux-gnu*/pulseaudio; do
  LD_LIBRARY_PATH="$libraries\${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
done
export LD_LIBRARY_PATH FONTCONFIG_FILE="$here/fonts.conf"
exec "$here/${program}" "$@"
`;

const fonts = `<fontconfig>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
  <dir prefix="relative">usr/share/fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
</fontconfig>
`;

/**
 * Unpacks the packages into `.cache`, with what they need and the machine lacks. That takes no root and
 * installs nothing. Gives a command that runs `program`, or nothing if apt cannot supply it.
 */
export function unpacked(program, packages) {
  const folder = join(root, ".cache", "debian", packages[0]);
  const command = join(folder, "run");
  if (existsSync(command)) return command;

  const apt = join(folder, "apt");
  const [lists, archives] = [join(apt, "lists"), join(apt, "archives")];
  for (const each of [lists, archives]) mkdirSync(join(each, "partial"), { recursive: true });
  const own = [`Dir::State::lists=${lists}`, `Dir::Cache=${apt}`, "Debug::NoLocking=true"];
  const succeeds = (name, ...args) => spawnSync(name, args, { stdio: ["ignore", 2, 2] }).status === 0;
  const aptGet = (...args) => succeeds("apt-get", "-qq", ...own.flatMap((option) => ["-o", option]), ...args);
  const whole =
    aptGet("update") &&
    aptGet("install", "--download-only", "--reinstall", "--no-install-recommends", ...packages) &&
    readdirSync(archives)
      .filter((name) => name.endsWith(".deb"))
      .every((name) => succeeds("dpkg", "-x", join(archives, name), folder));
  rmSync(apt, { recursive: true });
  if (!whole || !existsSync(join(folder, program))) return undefined;

  writeFileSync(join(folder, "fonts.conf"), fonts);
  writeFileSync(command, launcher(program), { mode: 0o755 });
  return command;
}
