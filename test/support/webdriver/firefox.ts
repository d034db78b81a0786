import { createRequire } from "node:module";
import { killGroup } from "../processes/process-group.ts";

/** Firefox over WebDriver BiDi, which needs no geckodriver. Debian 12 has none. */
export class Firefox {
  #groups = [];

  async launch(profile) {
    // The library is installed only when this browser is asked for.
    const puppeteer = createRequire(process.env.FIREFOX_DRIVER)("puppeteer-core");
    const browser = await puppeteer.launch({
      browser: "firefox",
      executablePath: "/usr/bin/firefox-esr",
      userDataDir: profile,
      extraPrefsFirefox: {
        "intl.accept_languages": "en-GB",
        // Puppeteer turns off updates and telemetry. With no names resolved, nothing else calls home.
        "network.dns.disabled": true,
        "network.captive-portal-service.enabled": false,
        "network.connectivity-service.enabled": false,
      },
    });
    this.#groups.push(browser.process().pid);
    [this.page] = await browser.pages();
    this.version = await browser.version();
  }

  open = (url) => this.page.goto(url);
  reload = () => this.page.reload();
  run = (script, ...args) => this.page.evaluate(script, ...args);
  press = (x, y) => this.page.mouse.click(x, y);
  drag = async (from, to) => {
    const { mouse } = this.page;
    await mouse.move(...from);
    await mouse.down();
    await mouse.move(...to, { steps: 5 });
    await mouse.up();
  };
  type = (text) => this.page.keyboard.type(text);
  resize = (size) => this.page.setViewport(size);
  picture = async () => Buffer.from(await this.page.screenshot());

  async kill() {
    for (const leader of this.#groups.splice(0)) await killGroup(leader);
  }
}
