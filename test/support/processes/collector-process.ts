import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { StudyAdmin } from "../../../src/admin/study-admin.ts";
import { readKeyFile } from "../../../src/admin/study-key.ts";
import { Connection } from "../../../src/sync/connection.ts";
import { builtCommand, readCsv, venterom } from "./command.ts";
import { freePort } from "./ports.ts";

/** A real `venterom serve` process that can be killed and started again at the same address. */
export class CollectorProcess {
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

  /** The address without TLS, whatever `url` says. */
  get plainUrl() {
    return `http://127.0.0.1:${this.port}`;
  }

  /** Gives the certificate that the trust page offers, with `--local-ca`. */
  async downloadAuthority() {
    const response = await fetch(`${this.plainUrl}/trust/venterom.crt`);
    assert.equal(response.headers.get("content-type"), "application/x-x509-ca-cert");
    return new X509Certificate(Buffer.from(await response.arrayBuffer()));
  }

  /** An office without its screens, which has synced once. */
  async admin(keyFile = this.key, passphrase = undefined) {
    const admin = new StudyAdmin(
      await readKeyFile(readFileSync(keyFile), passphrase),
      new Connection(this.url),
    );
    await admin.sync();
    return admin;
  }

  /** Runs `venterom export`, and adds the folder and a reader for its tables to the result. */
  async export(flags = ["--data", this.data, "--key", this.key], env = {}) {
    const out = mkdtempSync(join(this.scratch, "export-"));
    const result = await venterom(["export", "--out", out, ...flags], env, this.command);
    return { ...result, out, table: (name) => readCsv(join(out, `${name}.csv`)) };
  }
}
