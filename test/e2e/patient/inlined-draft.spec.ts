import { positionIsSaved } from "../../support/browser/position.ts";
import { codeOf, expect, finishAndExpectOneResponse, test } from "../../support/fixtures/profile.ts";

async function inServiceWorker(page, work) {
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.context().serviceWorkers()[0].evaluate(work);
}

/** The service worker gives storage only a moment, which on a busy machine is too short. This one waits. */
async function reloadWithInlinedDraft(page) {
  await inServiceWorker(page, () => {
    globalThis.setTimeout = () => 0;
  });
  await page.reload();
}

/** Changes what the service worker sent along, before the page's script reads it. */
const tamper = (page, from, to) =>
  page.addInitScript(
    ([from, to]) =>
      document.addEventListener("readystatechange", () => {
        const element = document.getElementById("head-start");
        if (!element?.textContent.includes(from)) return;
        element.textContent = element.textContent.replace(from, to);
        window.tampered = true;
      }),
    [from, to],
  );

test("the question shows before the page has its storage, and Next waits until the answer is saved", async ({
  page,
  tablet,
  ward,
}) => {
  await tablet.answer(codeOf, { until: "activity" });
  await page.addInitScript(() => {
    // Asked for first, this transaction keeps all of the page's own waiting.
    const open = indexedDB.open.bind(indexedDB);
    indexedDB.open = (...given) => {
      const opening = open(...given);
      opening.addEventListener("success", () => {
        const slots = opening.result.transaction("slots", "readwrite").objectStore("slots");
        const hold = () => {
          if (!window.released) slots.get("nothing").onsuccess = hold;
        };
        hold();
      });
      return opening;
    };
  });
  await reloadWithInlinedDraft(page);
  await tablet.expectItem("activity");
  await expect(page.locator("#head-start")).toHaveCount(0);
  await tablet.choose("activity", codeOf("activity"));
  await tablet.next().tap();
  await page.waitForTimeout(1000);
  await tablet.expectItem("activity");

  await page.evaluate(() => (window.released = true));
  await tablet.answer(codeOf, { from: "pain" });
  await finishAndExpectOneResponse(tablet, ward);
});

test("the question shows even if the service worker's storage never answers", async ({ page, tablet }) => {
  await tablet.answer(codeOf, { until: "activity" });
  await inServiceWorker(page, () => {
    indexedDB.open = () => ({});
  });
  const response = await page.reload();
  expect(response.fromServiceWorker()).toBe(true);
  expect(await response.text()).not.toContain('id="head-start"');
  await tablet.expectItem("activity");
});

for (const [what, from, to] of [
  ["out of date", '\\"mobility\\":2', '\\"mobility\\":3'],
  ["damaged", '"shelves":[', '"shelves":'],
]) {
  test(`the stored draft wins over one that came with the page and is ${what}`, async ({ page, tablet }) => {
    await tablet.choose("mobility", 2);
    await tablet.next().tap();
    await tablet.expectItem("selfcare");
    await tablet.back().tap();
    await tablet.expectItem("mobility");
    await page.waitForFunction(positionIsSaved);
    await tamper(page, from, to);
    await reloadWithInlinedDraft(page);
    await expect(
      page.getByRole("radio", { name: tablet.item("mobility").options[2], exact: true }),
    ).toBeChecked();
    expect(await page.evaluate(() => window.tampered)).toBe(true);
  });
}
