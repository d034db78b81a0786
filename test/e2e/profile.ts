import { join } from "node:path";
import { chromium } from "@playwright/test";
import { killGroup } from "./process-group.ts";
import { test as base, expect } from "./ward.ts";

/** A Chromium with its storage on disk. Playwright's usual pages keep theirs in memory. */
class Profile {
  constructor(folder, options) {
    this.folder = folder;
    this.options = options;
  }

  async launch() {
    this.context = await chromium.launchPersistentContext(this.folder, this.options);
    const session = await this.context.browser().newBrowserCDPSession();
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    this.processId = processInfo.find(({ type }) => type === "browser").id;
    return this.context.pages()[0];
  }

  async kill() {
    const closed = this.context.waitForEvent("close");
    // Playwright starts a browser as the leader of a process group.
    await killGroup(this.processId);
    await closed;
  }
}

/** The ward's tablet on such a profile, with participant 1101 at the first question and nothing unsent. */
export const test = base.extend({
  profile: async ({ scratch, launchOptions }, use) => {
    const profile = new Profile(join(scratch, "profile"), launchOptions);
    await use(profile);
    await profile.context?.close();
  },

  page: async ({ profile }, use) => use(await profile.launch()),

  tablet: async ({ tablet }, use) => {
    await tablet.addParticipant("1101");
    await tablet.expectUnsent(0);
    await tablet.start();
    await use(tablet);
  },
});

export const codes = { mobility: 2, selfcare: 1, activity: 3, pain: 2, anxiety: 1, eq_vas: 60 };
export const codeOf = (id) => codes[id];

/** The export has that many responses, each with all of `codes`. */
export async function expectResponses(collector, count) {
  const exported = await collector.export();
  expect(exported).toMatchObject({ status: 0, stderr: "" });
  const row = { participant: "1101", eq5d_state: "21321", eq_vas: "60" };
  expect(exported.table("eq5d-3l")).toMatchObject(Array(count).fill(row));
}

export async function finishAndExpectOneResponse(tablet, ward) {
  await tablet.finish();
  await tablet.takeBack();
  await tablet.expectUnsent(0);
  await expectResponses(ward.collector, 1);
}

export { expect };
