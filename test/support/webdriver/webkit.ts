import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { connect } from "node:net";
import { fileURLToPath } from "node:url";
import { expect } from "@playwright/test";
import { freePort } from "../processes/ports.ts";
import { killGroup, membersOf } from "../processes/process-group.ts";

const windowScript = fileURLToPath(new URL("webkit-window.js", import.meta.url));

/** WebKitGTK over WebDriver: the engine of an iPad, though not its shell. */
export class WebKit {
  #groups = [];
  #printed = "";

  async launch(profile) {
    this.inspector = await freePort();
    this.window = await this.#serve(this.inspector, "gjs", ["-m", windowScript, profile], {
      WEBKIT_INSPECTOR_SERVER: `127.0.0.1:${this.inspector}`,
      GDK_BACKEND: "x11",
      NO_AT_BRIDGE: "1",
    });
    await this.#attach();
    this.version = `WebKitGTK ${(await this.driver.getCapabilities()).getBrowserVersion()}`;
  }

  async #attach() {
    // The library is installed only when this browser is asked for.
    const require = createRequire(process.env.WEBKIT_DRIVER);
    const { WebDriver } = require("selenium-webdriver");
    const { Executor, HttpClient } = require("selenium-webdriver/http");
    const port = await freePort();
    const args = ["--host=127.0.0.1", `--port=${port}`, `--target=127.0.0.1:${this.inspector}`];
    await this.#serve(port, "WebKitWebDriver", args);
    this.driver = WebDriver.createSession(new Executor(new HttpClient(`http://127.0.0.1:${port}`)), {});
    await this.driver.getSession();
  }

  async #serve(port, command, args, env = {}) {
    const stdio = ["ignore", "pipe", "ignore"];
    const child = spawn(command, args, { detached: true, stdio, env: { ...process.env, ...env } });
    child.stdout.on("data", (text) => (this.#printed += text));
    await once(child, "spawn");
    this.#groups.push(child.pid);
    await expect(() => once(connect(port, "127.0.0.1").end(), "connect")).toPass({ timeout: 30_000 });
    return child.pid;
  }

  open = (url) => this.driver.get(url);
  reload = () => this.driver.navigate().refresh();
  run = (script, ...args) => this.driver.executeScript(script, ...args);
  press = (x, y) =>
    this.driver.actions({ async: true }).move({ x, y, duration: 0 }).press().release().perform();
  drag = ([x, y], [toX, toY]) =>
    this.driver
      .actions({ async: true })
      .move({ x, y, duration: 0 })
      .press()
      .move({ x: toX, y: toY })
      .release()
      .perform();
  type = (text) => this.driver.actions().sendKeys(text).perform();
  resize = (size) => this.driver.manage().window().setRect(size);
  picture = async () => Buffer.from(await this.driver.takeScreenshot(), "base64");

  async kill() {
    for (const leader of this.#groups.splice(0)) await killGroup(leader);
  }

  /**
   * IndexedDB lives in the network process, which an iPad can lose while it sleeps. This wakes the page after
   * that, and waits for it to reload itself. WebDriver is away meanwhile, since it hangs if it sees either.
   */
  async loseNetworkProcessInSleep() {
    this.#printed = "";
    await killGroup(this.#groups.pop());
    await expect.poll(() => this.#printed, { timeout: 30_000 }).toContain("session ended");
    const { id } = membersOf(this.window).find(({ name }) => name.startsWith("WebKitNetwork"));
    process.kill(id, "SIGKILL");
    await expect(() => {
      process.kill(this.window, "SIGUSR1");
      expect(this.#printed).toContain("loaded");
    }).toPass({ timeout: 30_000 });
    await this.#attach();
  }
}
