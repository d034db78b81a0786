import { readFileSync } from "node:fs";
import { StudyAdmin } from "../../src/admin/study-admin.ts";
import { readKeyFile } from "../../src/admin/study-key.ts";
import { Connection } from "../../src/sync/connection.ts";
import { test as base, expect } from "./fixtures.ts";
import { GoBetween } from "./go-between.ts";
import { studyOf } from "./small-study.ts";
import { Tablet } from "./tablet.ts";

const instruments = { "eq5d-3l": "UK_TTO" };

/** A real study with two nurses, for testing the tablet alone: the office's part is played in code. */
export const test = base.extend({
  study: [{ prepare: studyOf(instruments, { demo: false }) }, { option: true }],

  ward: async ({ serve, study }, use) => {
    const collector = await serve([], undefined, study.prepare);
    const between = await GoBetween.start(collector);
    const key = await readKeyFile(readFileSync(collector.key));
    const admin = new StudyAdmin(key, new Connection(collector.url));
    await admin.sync();
    const waiting = async () => (await admin.sync()).answer.applications;
    async function approve() {
      await expect.poll(waiting).toHaveLength(1);
      await admin.approve((await waiting())[0]);
    }
    const tabletOn = (page) => new Tablet(page, "en-GB", Object.keys(instruments));
    async function enrol(page) {
      const tablet = tabletOn(page);
      await tablet.enrol(between.url, await admin.invite("1"), approve, "Nurse A");
      return tablet;
    }
    await use({ collector, between, key, admin, approve, tabletOn, enrol, url: between.url });
    between.stop();
  },

  tablet: async ({ page, ward }, use) => use(await ward.enrol(page)),
});

export { expect };
