import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { checkout } from "../checkout.ts";

export const builtCommand = join(checkout, "dist", "cli", "venterom.js");

/** Runs the built command, and gives its exit status and output whether it succeeds or not. */
export function venterom(args, env = {}, command = builtCommand) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [command, ...args],
      { env: { ...process.env, FORCE_COLOR: undefined, ...env } },
      (error, stdout, stderr) => resolve({ status: error ? error.code : 0, stdout, stderr }),
    );
  });
}

export function readCsv(path) {
  return Papa.parse(readFileSync(path, "utf8"), { header: true, skipEmptyLines: true }).data;
}
