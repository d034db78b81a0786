import { expect } from "@playwright/test";

/** Draws a zigzag of that width, as a share of the pad's. */
export async function sign(page, width = 0.6) {
  const pad = page.locator(".signature-pad");
  await pad.scrollIntoViewIfNeeded();
  const box = await pad.boundingBox();
  const at = (step) => [
    box.x + box.width * (0.1 + (width * step) / 8),
    box.y + box.height * (0.5 + (step % 2 ? -width : width) / 3),
  ];
  await page.mouse.move(...at(0));
  await page.mouse.down();
  for (let step = 1; step <= 8; step++) await page.mouse.move(...at(step));
  await page.mouse.up();
}

/** Answers the checklist's criteria in the order shown. */
export async function screen(tablet, ...answers) {
  for (const [index, answer] of answers.entries())
    await tablet.page
      .getByRole("radiogroup")
      .nth(index)
      .getByLabel(tablet.t(`staff.trial.${answer}`), { exact: true })
      .check();
}

/** On a participant's screen. Gives the arm's name. */
export async function allocate(tablet) {
  await tablet.button(tablet.t("staff.trial.allocate")).tap();
  await tablet.button(tablet.t("staff.trial.allocateNow")).tap();
  await expect(tablet.page.locator(".arm")).toBeVisible();
  return tablet.page.locator(".arm").innerText();
}

export async function unblind(office) {
  await office.goTo("Trial report");
  await office.button("Unblind the study").click();
  await office.field("Why (it is recorded)").fill("The data are locked");
  await office.button("Save").click();
  await expect(office.page.getByText(/Unblinded on /)).toBeVisible();
}
