import { join } from "node:path";
import { TabletDriver } from "../support/browser/tablet-driver.ts";
import { expect, test } from "../support/fixtures/demo.ts";
import { largeStudy } from "../support/studies/large-study.ts";
import { interleaved, reportRatio } from "./figures.ts";
import { installStopwatch, slowedDown, timeUntil } from "./stopwatch.ts";

test("the nurse's list with 5,000 participants, against 50", async ({
  playwright,
  launchOptions,
  scratch,
  serve,
  viewport,
}) => {
  async function tabletWith(participants) {
    const collector = await serve([], undefined, largeStudy(participants, [1, 2, 3]));
    const admin = await collector.admin();
    const settings = { ...launchOptions, viewport, hasTouch: true, locale: "en-GB" };
    const context = await playwright.chromium.launchPersistentContext(
      join(scratch, `${participants}`),
      settings,
    );
    await context.addInitScript(installStopwatch);
    const tablet = new TabletDriver(await context.newPage());
    await tablet.openPairing(collector.url);
    await tablet.typeCode(await admin.invite("1"));
    const waiting = async () => (await admin.sync()).answer.applications;
    await expect.poll(waiting).toHaveLength(1);
    await admin.approve((await waiting())[0]);
    await tablet.field("staff.pin.new").waitFor({ timeout: 600_000 });
    await tablet.choosePin("2468", "Nurse A");
    await expect(tablet.heading()).toHaveText(tablet.t("staff.list.heading"), { timeout: 600_000 });
    return tablet;
  }
  const tablets = { "5,000 participants": await tabletWith(5000), "50 participants": await tabletWith(50) };
  const each = (measure) =>
    Object.fromEntries(
      Object.entries(tablets).map(([name, tablet]) => [
        name,
        () => slowedDown(tablet.page, () => measure(tablet)),
      ]),
    );
  const settled = ({ page }) => page.waitForTimeout(4000);

  async function unlock(tablet) {
    await tablet.button(tablet.t("shared.action.lock")).tap();
    const ms = await timeUntil(tablet.page, "h1", tablet.t("staff.list.heading"), () => tablet.unlock());
    await settled(tablet);
    return ms;
  }
  reportRatio("unlock_5000_vs_50", "ms", await interleaved(5, each(unlock)));

  async function find(tablet) {
    const { page, t } = tablet;
    const search = await timeUntil(page, ".roster", "10042", () =>
      tablet.field("shared.participant.search").fill("10042"),
    );
    const heading = t("shared.participant.heading", { number: "10042" });
    const open = await timeUntil(page, "h1", heading, () => tablet.row("10042").tap());
    return search + open + (await timeUntil(page, "h1", t("staff.list.heading"), () => tablet.toList()));
  }
  reportRatio("list_5000_vs_50", "ms", await interleaved(7, each(find)));
  for (const { page } of Object.values(tablets)) await page.context().close();
});
