import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { root } from "./set-up.js";

/** The demo's collector behind `npm run dev`. It keeps its address and its data through each restart. */
export class DevCollector {
  #args;
  #child;
  #restarts = Promise.resolve();

  constructor(command, port, flags) {
    this.url = `http://127.0.0.1:${port}`;
    this.#args = [command, "serve", "--demo", "--data", join("data", "dev"), ...flags, "--port", port];
  }

  static async onFreePort(command, flags) {
    const probe = createServer().listen(0, "127.0.0.1");
    await once(probe, "listening");
    const { port } = probe.address();
    await once(probe.close(), "close");
    return new DevCollector(command, port, flags);
  }

  /** Gives whether the collector is then running. Restarts wait for each other, since they share a port. */
  restart() {
    this.#restarts = this.#restarts.then(async () => {
      const isFirst = !this.#child;
      // SIGTERM lets the requests that have begun finish.
      if (this.#child?.kill("SIGTERM")) await once(this.#child, "exit");
      const started = await this.#start();
      if (!started) console.error("The collector did not start.");
      else if (!isFirst) console.log("The collector has restarted with the new code.");
      return started;
    });
    return this.#restarts;
  }

  /** Ends the collector at once, by which it loses nothing that it has given a receipt for. */
  kill() {
    this.#child?.kill("SIGKILL");
  }

  #start() {
    // A demo must never write to a database that this machine uses for something else.
    const env = { ...process.env, DATABASE_URL: undefined };
    const child = spawn(process.execPath, this.#args, { cwd: root, env, stdio: ["ignore", "pipe", 2] });
    this.#child = child;
    return new Promise((resolve) => {
      let isReady = false;
      child.stdout.on("data", (text) => {
        // The collector's announcement is not passed on, because it names an address that has no pages.
        if (isReady) process.stdout.write(text);
        else isReady = /ready at /.test(text);
        if (isReady) resolve(true);
      });
      child.on("exit", () => resolve(false));
    });
  }
}
