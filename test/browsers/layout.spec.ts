import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { measure } from "../support/browser/looks.ts";
import { checkout } from "../support/checkout.ts";
import { expect, test } from "../support/fixtures/webdriver.ts";
import { answers } from "../support/studies/worked-visit.ts";

const sizes = { landscape: { width: 1024, height: 768 }, portrait: { width: 768, height: 1024 } };

test("each kind of screen fits an iPad, held either way", async ({ screen, tablet }, { project }) => {
  const folder = join(checkout, ".cache", "screens", project.name);
  mkdirSync(folder, { recursive: true });
  const page = { evaluate: screen.browser.run };
  async function check(name, { leastText = 20, ...expected } = {}) {
    for (const [way, size] of Object.entries(sizes)) {
      await screen.resize(size);
      writeFileSync(join(folder, `${name}-${way}.png`), await screen.browser.picture());
      const found = await measure(page);
      const soft = (value) => expect.soft(value, `${name} in ${way}`);
      soft(found).toMatchObject({
        scrollsSideways: false,
        optionsSpill: false,
        overflowing: [],
        ...expected,
      });
      soft(found.smallestText).toBeGreaterThanOrEqual(leastText);
      soft(found.smallestTarget).toBeGreaterThanOrEqual(48);
    }
  }
  const staff = { leastText: 16 };

  await check("list", staff);
  await tablet.pressRow("1101");
  await check("participant", staff);
  await tablet.press("staff.participant.handOver");
  await tablet.expectHeading("patient.welcome");
  await check("welcome");
  await tablet.press("patient.onward.welcome");
  await tablet.expectItem("S1");
  await tablet.press("patient.onward.item");
  await screen.expectTexts("dialog h2").toEqual([tablet.t("patient.skipHeading")]);
  await check("dialog");
  await screen.expect(() => document.querySelector("dialog").offsetHeight / innerHeight).toBeLessThan(0.5);
  await tablet.press("patient.answerIt");

  // In a window this narrow, the options need more than their comfortable height.
  await screen.resize({ width: 200, height: 480 });
  expect(await measure(page)).toMatchObject({ optionsSpill: false, optionSizes: 1 });
  await screen.resize(sizes.portrait);
  await tablet.answer((id) => answers[id], {
    async atEach({ id, codes }) {
      if (!["S1", "activity", "eq_vas", "right"].includes(id)) return;
      await tablet.choose(id, answers[id]);
      await check(id, { scrollsDown: false, optionSizes: codes ? 1 : 0 });
    },
  });
  await check("review");
  await tablet.finish();
  await tablet.takeBack();
  await tablet.expectHeading("shared.participant.heading", { number: "1101" });
  await check("scores", staff);
});
