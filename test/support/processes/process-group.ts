import { execFileSync } from "node:child_process";
import { expect } from "@playwright/test";

/** Those that have ended but have not been reaped are left out: a container may never reap them. */
export function membersOf(leader) {
  return execFileSync("ps", ["-A", "-o", "pgid=,pid=,stat=,comm="], { encoding: "utf8" })
    .split("\n")
    .map((line) => line.trim().split(/\s+/))
    .filter(([group, , state]) => Number(group) === leader && !state.startsWith("Z"))
    .map(([, id, , name]) => ({ id: Number(id), name }));
}

/** Kills a process and all that it has started in one stroke, so that none of them can tidy up. */
export async function killGroup(leader) {
  if (membersOf(leader).length > 0) process.kill(-leader, "SIGKILL");
  await expect.poll(() => membersOf(leader), { timeout: 20_000 }).toEqual([]);
}
