import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { test as base } from "../e2e/fixtures.ts";
import { Firefox } from "./firefox.ts";
import { expect, Screen } from "./screen.ts";
import { Tablet } from "./tablet.ts";
import { WebKit } from "./webkit.ts";

const engines = { webkit: WebKit, firefox: Firefox };

export const test = base.extend({
  /** Opens an address in the project's browser, each time on a new profile. */
  newScreen: async ({ scratch }, use, info) => {
    const screens = [];
    await use(async (url) => {
      const profile = mkdtempSync(join(scratch, "profile-"));
      const screen = new Screen(new engines[info.project.name](), profile);
      screens.push(screen);
      await screen.start(url);
      return screen;
    });
    for (const [index, { browser }] of screens.entries()) {
      // A browser that hangs takes no picture, and still has to be ended.
      const picture =
        info.status === "failed" &&
        (await Promise.race([browser.picture(), setTimeout(5000)]).catch(() => null));
      if (picture) writeFileSync(info.outputPath(`screen-${index + 1}.png`), picture);
      await browser.kill();
    }
  },

  screen: async ({ newScreen, demo }, use) => use(await newScreen(demo.url)),

  /** The demo's tablet, at the nurse's list. */
  tablet: async ({ screen }, use) => {
    const tablet = new Tablet(screen);
    await tablet.tryDemo();
    await use(tablet);
  },
});

export { expect };
