import { once } from "node:events";
import { request } from "node:http";
import { positionIsSaved } from "../../support/browser/position.ts";
import {
  codeOf,
  expect,
  expectResponses,
  finishAndExpectOneResponse,
  test,
} from "../../support/fixtures/profile.ts";

test.describe("the browser", () => {
  test.skip(process.platform === "win32", "Windows has no process groups to kill.");

  async function reopen(tablet, profile, url) {
    await profile.kill();
    tablet.page = await profile.launch();
    await tablet.page.goto(url);
  }

  /**
   * Holds the page at one moment of Finish, in a synchronous request that is never answered.
   * Its listeners are added before Dexie's, and a transaction cannot commit while one of them runs.
   */
  async function finishUntil(tablet, proxy, moment) {
    const held = new Promise((resolve) => {
      // Every other request fails, so that no sync writes anything in the meantime.
      proxy.mock = (route) => (route === "hold" ? resolve() : Promise.reject());
    });
    await tablet.page.addInitScript((chosen) => {
      const reach = (moment) => {
        if (moment !== chosen) return;
        const hold = new XMLHttpRequest();
        hold.open("POST", "/api/hold", false);
        hold.send("{}");
      };
      const { transaction } = IDBDatabase.prototype;
      IDBDatabase.prototype.transaction = function (stores, mode, options) {
        if (mode === "readwrite") reach("before the transaction");
        return transaction.call(this, stores, mode, options);
      };
      const { put, add } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function (...args) {
        const asked = put.apply(this, args);
        if (args[1] === "hand-over") asked.addEventListener("success", () => reach("with the draft removed"));
        return asked;
      };
      IDBObjectStore.prototype.add = function (...args) {
        const asked = add.apply(this, args);
        asked.addEventListener("success", () => reach("with the bundle added"));
        this.transaction.addEventListener("complete", () => reach("just after the commit"));
        return asked;
      };
    }, moment);
    await tablet.page.reload();

    // A page that is held may never acknowledge the tap.
    await Promise.race([held, tablet.button("Finish").tap()]);
    await held;
  }

  test("killed in mid-item, opens offline at that item with every saved answer", async ({
    tablet,
    profile,
    ward,
  }) => {
    await ward.collector.stop();
    await tablet.answer(codeOf, { until: "activity" });
    await tablet.page.waitForFunction(positionIsSaved);
    await reopen(tablet, profile, ward.url);
    await tablet.expectItem("activity");
    await expect(tablet.page.getByRole("radio", { checked: true })).toHaveCount(0);

    // Nothing says that a choice is saved until the screen changes, so the test has to ask the disk.
    await tablet.page.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function (...args) {
        this.transaction.addEventListener("complete", () => (window.committed = true));
        return put.apply(this, args);
      };
    });
    await tablet.choose("activity", codeOf("activity"));
    await tablet.page.waitForFunction(() => window.committed);
    await reopen(tablet, profile, ward.url);
    await tablet.expectItem("activity");
    await tablet.next().tap();

    await tablet.answer(codeOf, { from: "pain" });
    await ward.collector.start();
    await finishAndExpectOneResponse(tablet, ward);
  });

  test("killed as the next item shows, has the answer and is at most one screen back", async ({
    tablet,
    profile,
    ward,
  }) => {
    // Once Next is tapped on a saved answer, nothing more reaches the disk.
    await tablet.page.waitForFunction(positionIsSaved);
    await tablet.page.evaluate(() => {
      const { setItem } = Storage.prototype;
      Storage.prototype.setItem = function (...args) {
        crypto.subtle.encrypt = () => new Promise(() => undefined);
        setItem.apply(this, args);
      };
    });
    await tablet.answer(codeOf, { until: "selfcare" });
    await reopen(tablet, profile, ward.url);

    // The browser writes the bookmark out when it likes.
    const { question, options } = tablet.item("mobility");
    await expect(tablet.next()).toBeVisible();
    if ((await tablet.heading().innerText()) !== question) await tablet.back().tap();
    await tablet.expectItem("mobility");
    const chosen = tablet.page.getByRole("radio", { name: options[codeOf("mobility")], exact: true });
    await expect(chosen).toBeChecked();
    await tablet.next().tap();

    await tablet.answer(codeOf, { from: "selfcare" });
    await finishAndExpectOneResponse(tablet, ward);
  });

  test("killed in mid-Finish, has the draft or one response, never both or neither", async ({
    tablet,
    profile,
    ward,
  }) => {
    await tablet.answer(codeOf);
    await tablet.page.waitForFunction(positionIsSaved);
    async function killAt(moment) {
      await finishUntil(tablet, ward.proxy, moment);
      await profile.kill();
      ward.proxy.mock = null;
      tablet.page = await profile.launch();
      const synced = tablet.page.waitForResponse("**/api/sync");
      await tablet.page.goto(ward.url);
      // A sync delivers whatever is unsent before it asks for news.
      await synced;
    }

    for (const moment of ["before the transaction", "with the draft removed", "with the bundle added"]) {
      await test.step(moment, async () => {
        await killAt(moment);
        await expect(tablet.heading()).toHaveText(tablet.p("patient.reviewHeading"));
        await expectResponses(ward.collector, 0);
      });
    }
    await killAt("just after the commit");
    await expect(tablet.heading()).toHaveText(tablet.p("patient.thanks"));
    await expectResponses(ward.collector, 1);
  });
});

test.describe("the collector", () => {
  async function postHalf(url, body) {
    const headers = { "content-length": body.length, expect: "100-continue" };
    const upload = request(`${url}/api/bundles`, { method: "POST", headers });
    // The kill resets this connection.
    upload.on("error", () => undefined);
    await once(upload, "continue");
    await new Promise((resolve) => upload.write(body.slice(0, body.length / 2), resolve));
    // By the time that it answers a later request, it has read what came before.
    await fetch(`${url}/api/health`);
  }

  for (const [moment, stored] of [
    ["with half of an upload read", 0],
    ["after its commit, with the receipt undelivered", 1],
  ]) {
    test(`killed ${moment}, leaves the response unsent and later has it once`, async ({ tablet, ward }) => {
      const { proxy, collector } = ward;
      await tablet.answer(codeOf);
      proxy.mock = async (route, truth, message) => {
        if (route !== "bundles") return truth();
        proxy.mock = null;
        await (stored ? truth() : postHalf(collector.url, JSON.stringify(message)));
        await collector.stop();
        throw new Error("The tablet's connection breaks with the collector's.");
      };
      await tablet.finish();
      await expect.poll(() => collector.process.signalCode).toBe("SIGKILL");
      await tablet.takeBack();
      await tablet.expectUnsent(1);
      await expectResponses(collector, stored);

      await collector.start();
      await tablet.toList();
      await tablet.sync();
      await tablet.expectUnsent(0);
      await expectResponses(collector, 1);
    });
  }
});
