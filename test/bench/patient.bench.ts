import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { TabletDriver } from "../support/browser/tablet-driver.ts";
import { checkout } from "../support/checkout.ts";
import { test } from "../support/fixtures/demo.ts";
import { studyOf } from "../support/studies/small-study.ts";
import { itemsOf } from "../support/texts.ts";
import { BareBrowser } from "./bare-browser.ts";
import { interleaved, reportRatio } from "./figures.ts";
import { serveFiles } from "./file-server.ts";

const items = itemsOf(["koos"], "en");
// Far quicker than a patient. It lets either side finish what a tap has started.
const betweenTapsMs = 300;

function surveyFiles() {
  const installed = (path) =>
    readFileSync(join(checkout, ".cache", "bench", "surveyjs", "node_modules", path));
  const pages = items.map(({ id, question, instruction, codes, options }) => {
    const choices = codes.map((value) => ({ value, text: options[value] }));
    return {
      elements: [{ type: "radiogroup", name: id, title: question, description: instruction, choices }],
    };
  });
  const scripts = ["questionnaire", "core", "ui", "survey"].map(
    (name) => `<script defer src="/${name}.js"></script>`,
  );
  return {
    "/": `<!doctype html><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
      <link rel="stylesheet" href="/survey.css">${scripts.join("")}<div id="survey"></div>`,
    "/questionnaire.js": `questionnaire = ${JSON.stringify({ showProgressBar: true, progressBarType: "questions", pages })}`,
    "/survey.css": installed("survey-core/survey-core.fontless.min.css"),
    "/core.js": installed("survey-core/survey.core.min.js"),
    "/ui.js": installed("survey-js-ui/survey-js-ui.min.js"),
    "/survey.js": readFileSync(join(checkout, "test", "bench", "baselines", "survey.js")),
  };
}

test("start and Next, against SurveyJS", async ({ playwright, launchOptions, scratch, serve }) => {
  const collector = await serve(undefined, undefined, studyOf({ koos: null }));
  const files = await serveFiles(surveyFiles());
  // Profiles on disk, since a private window keeps IndexedDB in memory and would never wait for a write.
  const settings = { ...launchOptions, hasTouch: true, locale: "en-GB" };
  const context = await playwright.chromium.launchPersistentContext(join(scratch, "venterom"), settings);
  const tablet = new TabletDriver(await context.newPage(), "en-GB", ["koos"]);
  await tablet.tryDemo(collector.url);
  await tablet.start();
  await tablet.page.waitForTimeout(500);
  await context.close();

  const sides = {
    venterom: { url: collector.url, title: "h1", option: ".options label", next: "button.next" },
    surveyjs: {
      url: files.url,
      title: ".sd-question__title",
      option: ".sd-radio label",
      next: ".sd-navigation__next-btn",
    },
  };
  const executable = launchOptions.executablePath ?? playwright.chromium.executablePath();
  for (const [name, side] of Object.entries(sides)) {
    Object.assign(side, { browser: new BareBrowser(executable, join(scratch, name)), step: 0 });
  }
  const each = (measure) =>
    Object.fromEntries(Object.entries(sides).map(([name, side]) => [name, () => measure(side)]));

  async function start({ browser, url }) {
    const ms = await browser.slowedDown(async () => {
      await browser.send("Page.navigate", { url });
      // Asking any sooner would take the page's time.
      await sleep(600);
      return browser.evaluate("watched");
    });
    // For the browser to store its compiled code, and for whatever follows the first paint.
    await sleep(200);
    return ms;
  }
  const startInNewTab = (side) => side.browser.newTab(side.title, items[0].question).then(() => start(side));

  async function next(side) {
    const { browser, title, option } = side;
    await browser.tap(option, side.step % 5);
    await sleep(betweenTapsMs);
    await browser.evaluate(
      `void (watched = painted(...${JSON.stringify([title, items[++side.step].question])}))`,
    );
    await browser.tap(side.next);
    await sleep(betweenTapsMs);
    return browser.evaluate("watched");
  }

  try {
    // Chromium caches compiled code from the third load on.
    await interleaved(3, each(startInNewTab));
    await collector.stop();
    files.stop();
    reportRatio("new_tab_vs_surveyjs", "ms", await interleaved(7, each(startInNewTab)));
    reportRatio("start_vs_surveyjs", "ms", await interleaved(31, each(start)));
    const slowNext = (side) => side.browser.slowedDown(() => next(side));
    reportRatio("next_vs_surveyjs", "ms", await interleaved(items.length - 1, each(slowNext)));
  } finally {
    await Promise.all(Object.values(sides).map(({ browser }) => browser.close()));
  }
});
