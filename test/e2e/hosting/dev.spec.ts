import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { OfficeDriver } from "../../support/browser/office-driver.ts";
import { TabletDriver } from "../../support/browser/tablet-driver.ts";
import { test as base, expect } from "../../support/fixtures/demo.ts";
import { copyCheckout } from "../../support/processes/checkout-copy.ts";
import { freePort } from "../../support/processes/ports.ts";
import { killGroup, membersOf } from "../../support/processes/process-group.ts";
import { addParticipants } from "../../support/studies/large-study.ts";

const slowly = { timeout: 120_000 };

const test = base.extend({
  /** What `npm run dev` runs, in a copy of the checkout whose files a test may edit. */
  dev: async ({ scratch }, use) => {
    const folder = join(scratch, "checkout");
    const edit = copyCheckout(folder);
    const PORT = await freePort();
    const child = spawn(process.execPath, ["scripts/dev.js", "--demo-size", "0"], {
      cwd: folder,
      env: { ...process.env, PORT },
      detached: true,
    });
    const dev = { folder, edit, child, url: `http://127.0.0.1:${PORT}`, output: "" };
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (dev.output += text));
    await use(dev);
    await killGroup(child.pid);
  },
});

test("`npm run dev` serves the demo, and shows each edit without a reload by hand", async ({
  dev,
  page,
  newPage,
}) => {
  test.slow();
  await expect.poll(() => dev.output, slowly).toContain(`The demo is at ${dev.url}/ `);
  const tablet = new TabletDriver(page);
  const question = () => tablet.expectItem("S1");

  await test.step("Try the demo reaches a question", async () => {
    // Vite compiles each file at its first request.
    await page.goto(dev.url, slowly);
    await tablet.press("staff.demo.try");
    await expect(tablet.row("1101")).toBeVisible(slowly);
    await tablet.start();
  });

  await test.step("a style, a component and a text are edited", async () => {
    dev.edit("src/ui/styles/base.css", "body {", "h1 { text-decoration-line: overline }\nbody {");
    await expect(tablet.heading()).toHaveCSS("text-decoration-line", "overline");
    dev.edit("locales/en.json", tablet.p("patient.help"), "Edited text");
    await expect(tablet.button("Edited text")).toBeVisible();
    await question();
    dev.edit(
      "src/ui/patient/toolbar.tsx",
      '{t("patient.help")}',
      '{t("patient.help")} in an edited component',
    );
    await expect(tablet.button("Edited text in an edited component")).toBeVisible();
    await question();
  });

  await test.step("the collector outlasts a mistake in its code, and restarts with its data", async () => {
    const routes = "src/collector/http/routes.ts";
    const health = async () => (await fetch(`${dev.url}/api/health`)).json();
    const key = async () => (await fetch(`${dev.url}/api/demo/key`, { method: "POST" })).json();
    const before = await key();
    // The tablet's syncs would write to the database beside this test.
    await page.close();
    dev.edit(routes, 'status: "ok"', "status: (");
    await expect.poll(() => dev.output, slowly).toContain("The collector's code does not build.");
    expect(await health()).toMatchObject({ status: "ok" });
    // These are enough bundles for the office to decrypt them in workers, in the next step.
    await addParticipants(join(dev.folder, "data", "dev"), 40, [1], { tablets: 1 });
    dev.edit(routes, "status: (", 'edited: true, status: "ok"');
    // A request that failed during the restart would end this wait.
    while (!(await health()).edited) await setTimeout(20);
    await expect.poll(() => dev.output).toMatch(/does not build.*The collector has restarted/s);
    expect(await key()).toEqual(before);
  });

  await test.step("the office opens, and its workers run", async () => {
    const office = new OfficeDriver(await newPage());
    await office.page.addInitScript(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (job) {
        this.addEventListener("message", () => (window.workerAnswered = true));
        postMessage.call(this, job);
      };
    });
    await office.page.goto(`${dev.url}/office`, slowly);
    await expect(office.heading()).toHaveText("Overview", slowly);
    expect(await office.page.evaluate(() => window.workerAnswered)).toBe(true);
    await office.page.close();
  });

  await test.step("the data are not served as files, and Ctrl-C leaves no process", async () => {
    expect(existsSync(join(dev.folder, "data", "dev", "collector.db"))).toBe(true);
    expect((await fetch(`${dev.url}/data/dev/collector.db`)).status).toBe(403);
    dev.child.kill("SIGINT");
    await once(dev.child, "exit");
    await expect.poll(() => membersOf(dev.child.pid)).toEqual([]);
  });
});
