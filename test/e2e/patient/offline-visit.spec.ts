import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible } from "../../support/browser/looks.ts";
import { expect, test } from "../../support/fixtures/demo.ts";
import { venterom } from "../../support/processes/command.ts";
import { answers, expectWorkedVisit } from "../../support/studies/worked-visit.ts";
import { locales, wordingOf } from "../../support/texts.ts";

for (const [locale, language] of Object.entries(locales)) {
  test.describe(locale, () => {
    test.use({ locale });

    test("a whole visit with the server stopped reaches the export", {
      tag: language === "nb" ? "@journey" : [],
    }, async ({ page, tablet, demo }) => {
      const { t } = tablet;
      await demo.stop();
      await page.reload();
      await tablet.unlock();
      await tablet.expectUnsent(0);

      await tablet.start("1102");
      await expect(page.locator("html")).toHaveAttribute("lang", language);
      await tablet.answer((id) => answers[id], { until: "A5" });
      await page.reload();
      await tablet.answer((id) => answers[id], { from: "A5" });
      await tablet.finish();
      await page.reload();
      await tablet.takeBack();

      const koos = wordingOf("koos", language);
      const figure = (label) =>
        page.getByRole("row").filter({ has: page.getByRole("rowheader", { name: label, exact: true }) });
      await expect(figure(koos.scores.koos_symptoms)).toContainText(/64[.,]3/);
      await expect(figure(wordingOf("eq5d-3l", language).scores.eq5d_index)).toContainText(/0[.,]387/);
      await expect(figure(t("common.side.right"))).toContainText("75");
      await expect(page.getByText(`P7: ${koos.items.P7.question}`)).toBeVisible();
      await expect(page.getByText(t("shared.wording.modelWritten")).first()).toBeVisible();
      await tablet.expectUnsent(1);
      await expectAccessible(page);

      await demo.start();
      await tablet.expectUnsent(0);

      const exported = await demo.export();
      expectWorkedVisit(exported, "1102", language);

      // Scoring an exported file again changes nothing in it.
      for (const [instrument, ...flags] of [
        ["koos"],
        ["eq5d-3l", "--value-set", "Europe_VAS"],
        ["pain-vas"],
      ]) {
        const file = join(exported.out, `${instrument}.csv`);
        expect((await venterom(["score", instrument, file, ...flags])).stdout).toBe(
          readFileSync(file, "utf8"),
        );
      }
    });
  });
}
