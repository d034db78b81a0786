import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Papa from "papaparse";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));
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

// Below the range that the system hands out, so that nothing takes a port while its collector is
// stopped, and in a block for each worker, so that no other test does.
let portsTried = 0;
export async function freePort() {
  for (;;) {
    const port = 11_000 + (process.pid % 2000) * 10 + (portsTried++ % 10);
    const probe = createServer().listen(port, "127.0.0.1");
    if (await once(probe, "listening").catch(() => false)) {
      await once(probe.close(), "close");
      return port;
    }
  }
}

/** A real `venterom serve` process that can be killed and started again at the same address. */
export class Collector {
  constructor(scratch, flags = ["--demo", "--demo-size", "0"], command = builtCommand) {
    this.scratch = scratch;
    this.data = mkdtempSync(join(scratch, "data-"));
    this.key = join(this.data, "demo.key");
    this.flags = flags;
    this.command = command;
  }

  async start() {
    this.port ??= await freePort();
    const args = [this.command, "serve", "--port", this.port, "--data", this.data, ...this.flags];
    this.process = spawn(process.execPath, args, { cwd: this.scratch });
    this.output = "";
    this.url = await new Promise((resolve, reject) => {
      for (const stream of [this.process.stdout, this.process.stderr]) {
        stream.on("data", (chunk) => {
          this.output += chunk;
          const address = this.output.match(/ready at (\S+)\n/)?.[1];
          if (address) resolve(address);
        });
      }
      this.process.on("exit", () => reject(new Error(`The collector stopped: ${this.output}`)));
    });
    return this;
  }

  async stop() {
    if (!this.process || this.process.exitCode !== null || this.process.signalCode !== null) return;
    this.process.kill("SIGKILL");
    await once(this.process, "exit");
  }

  /** Runs `venterom export`, and adds the folder and a reader for its tables to the result. */
  async export(flags = ["--data", this.data, "--key", this.key], env = {}) {
    const out = mkdtempSync(join(this.scratch, "export-"));
    const result = await venterom(["export", "--out", out, ...flags], env, this.command);
    return { ...result, out, table: (name) => readCsv(join(out, `${name}.csv`)) };
  }
}
