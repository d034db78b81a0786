import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { installStopwatch } from "./stopwatch.ts";

const flags = [
  "--headless",
  "--remote-debugging-pipe",
  "--no-first-run",
  "--disable-gpu",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-extensions",
  "--password-store=basic",
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

/**
 * Chromium with nothing attached but the stopwatch. Playwright puts scripts and listeners of its own
 * in every page, and on a slowed CPU those take longer than what is being timed.
 */
export class BareBrowser {
  readonly #waiting = new Map();
  #sent = 0;

  constructor(executable: string, profile: string) {
    this.process = spawn(executable, [...flags, `--user-data-dir=${profile}`, "about:blank"], {
      stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
    });
    let rest = "";
    this.process.stdio[4].setEncoding("utf8").on("data", (chunk) => {
      const messages = (rest + chunk).split("\0");
      rest = messages.pop();
      for (const { id, ...reply } of messages.map((text) => JSON.parse(text))) this.#waiting.get(id)?.(reply);
    });
  }

  async #call(method, params = {}, sessionId = undefined) {
    const id = ++this.#sent;
    this.process.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    const { result, error } = await new Promise((resolve) => this.#waiting.set(id, resolve));
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  send(method, params) {
    return this.#call(method, params, this.sessionId);
  }

  /** In place of the last one. Its stopwatch runs from each navigation until `text` is painted. */
  async newTab(selector, text) {
    if (this.targetId) await this.#call("Target.closeTarget", { targetId: this.targetId });
    const { targetId } = await this.#call("Target.createTarget", { url: "about:blank" });
    Object.assign(this, { targetId }, await this.#call("Target.attachToTarget", { targetId, flatten: true }));
    await this.send("Emulation.setDeviceMetricsOverride", {
      width: 768,
      height: 1024,
      deviceScaleFactor: 1,
      mobile: false,
    });
    await this.send("Emulation.setTouchEmulationEnabled", { enabled: true });
    await this.send("Page.enable");
    const source = `(${installStopwatch})(${JSON.stringify([selector, text])})`;
    await this.send("Page.addScriptToEvaluateOnNewDocument", { source });
    await sleep(500);
  }

  async evaluate(expression) {
    const { result, exceptionDetails } = await this.send("Runtime.evaluate", {
      expression,
      awaitPromise: true,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(`${expression}: ${result.description}`);
    return result.value;
  }

  /** Only for as long as `work` lasts, because a slowed page keeps a core busy even when it is idle. */
  async slowedDown(work) {
    await this.send("Emulation.setCPUThrottlingRate", { rate: 4 });
    return work().finally(() => this.send("Emulation.setCPUThrottlingRate", { rate: 1 }));
  }

  /** A finger's tap, which rests for a moment. */
  async tap(selector, index = 0) {
    const { x, y, width, height } = await this.evaluate(
      `document.querySelectorAll(${JSON.stringify(selector)})[${index}].getBoundingClientRect().toJSON()`,
    );
    const touchPoints = [{ x: x + width / 2, y: y + height / 2 }];
    await this.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints });
    await sleep(80);
    await this.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }

  async close() {
    void this.#call("Browser.close");
    await once(this.process, "exit");
  }
}
