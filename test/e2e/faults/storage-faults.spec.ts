import { expectAccessible } from "../../support/browser/looks.ts";
import { codeOf, expect, finishAndExpectOneResponse, test } from "../../support/fixtures/profile.ts";

/** Chromium's own quota for the origin: 5 MB, or no room at all. */
async function quotaOf(page, origin) {
  const session = await page.context().newCDPSession(page);
  const set = (quotaSize) => session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize });
  const free = () => set(5_000_000);
  async function fill() {
    await set(1);
    // IndexedDB remembers how much room there was, and asks again only for a write that is larger.
    const refusal = await page.evaluate(
      () =>
        new Promise((resolve) => {
          const opening = indexedDB.open("filler");
          opening.onsuccess = () => resolve("none");
          opening.onupgradeneeded = () => {
            const noise = new Uint8Array(6_000_000).map(() => Math.random() * 256);
            opening.result.createObjectStore("filler").put(noise, 0);
            opening.transaction.onabort = ({ target }) => resolve(target.error.name);
          };
        }),
    );
    expect(refusal).toBe("QuotaExceededError");
  }
  await free();
  return { fill, free };
}

test("a full quota stops a hand-over, an answer and Finish, says so, and loses nothing", async ({
  page,
  ward,
}) => {
  const quota = await quotaOf(page, ward.url);
  const tablet = await ward.pair(page);
  const alert = page.getByRole("alert");
  await ward.collector.stop();
  await tablet.addParticipant("1101");

  await quota.fill();
  await tablet.row("1101").tap();
  await tablet.button("Hand over").tap();
  await expect(alert).toContainText("The tablet's storage is full.");
  await expectAccessible(page);
  await quota.free();
  await tablet.toList();
  await tablet.start();
  await tablet.answer(codeOf, { until: "selfcare" });

  await quota.fill();
  await tablet.choose("selfcare", codeOf("selfcare"));
  await expect(alert).toContainText("could not save");
  await tablet.next().tap();
  await expect(tablet.next()).toBeEnabled();
  await tablet.expectItem("selfcare");
  await expectAccessible(page);
  await quota.free();
  await tablet.next().tap();
  await tablet.expectItem("activity");
  await expect(alert).toHaveCount(0);
  await page.reload();
  await tablet.answer(codeOf, { from: "activity" });

  await quota.fill();
  await tablet.button("Finish").tap();
  await expect(alert).toContainText("could not save");
  await page.reload();
  await expect(tablet.heading()).toHaveText(tablet.p("patient.reviewHeading"));
  await quota.free();
  await ward.collector.start();
  await finishAndExpectOneResponse(tablet, ward);
});

test("a connection to IndexedDB that is closed under the page is opened again", async ({
  page,
  tablet,
  ward,
}) => {
  await page.addInitScript(() => {
    const { open } = IDBFactory.prototype;
    window.closedByBrowser = 0;
    IDBFactory.prototype.open = function (...args) {
      const request = open.apply(this, args);
      request.addEventListener("success", () => {
        window.connection = request.result;
        window.connection.addEventListener("close", () => window.closedByBrowser++);
      });
      return request;
    };
  });
  await page.reload();
  await tablet.answer(codeOf, { until: "selfcare" });

  // After sleep, Safari's connection can be dead with no event to say so.
  await page.evaluate(() => window.connection.close());
  await tablet.answer(codeOf, { from: "selfcare", until: "activity" });

  const internals = await page.context().newPage();
  const opened = await internals.goto("chrome://indexeddb-internals").catch(() => null);
  test.skip(!opened && !process.env.CI, "A headless shell has no page from which to close a connection.");
  async function forceClose() {
    const before = await page.evaluate(() => window.closedByBrowser);
    await internals.reload();
    await internals.getByText("Force close").click();
    await page.bringToFront();
    await page.waitForFunction((before) => window.closedByBrowser > before, before);
  }
  await forceClose();
  await tablet.answer(codeOf, { from: "activity" });
  await forceClose();
  await finishAndExpectOneResponse(tablet, ward);
});

test("a second tab waits, and takes over with the first one's latest answers", async ({
  page,
  tablet,
  ward,
}) => {
  const second = ward.tabletOn(await page.context().newPage());
  await second.page.goto(ward.url);
  await expect(second.heading()).toHaveText(second.t("common.otherTab"));
  await page.bringToFront();
  await tablet.answer(codeOf, { until: "pain" });
  await expect(second.heading()).toHaveText(second.t("common.otherTab"));

  await page.close();
  await second.answer(codeOf, { from: "pain" });
  await finishAndExpectOneResponse(second, ward);
});
