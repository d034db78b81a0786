import { join } from "node:path";
import { checkout } from "../support/checkout.ts";

export const portrait = { width: 600, height: 960 };
export const landscape = { width: 960, height: 600 };
export const laptop = { width: 1280, height: 760 };

/**
 * Every picture goes to .cache/screenshots, for looking over. `forDocs` names the language and
 * size in which it also goes to docs/images.
 */
export function cameraFor(page, language, sizes = { portrait, landscape }) {
  return async (name, forDocs) => {
    for (const [sizeName, size] of Object.entries(sizes)) {
      await page.setViewportSize(size);
      await page.screenshot({
        path: join(checkout, ".cache", "screenshots", `${name}-${sizeName}-${language}.png`),
      });
      if (forDocs === `${language} ${sizeName}`)
        await page.screenshot({ path: join(checkout, "docs", "images", `${name}.png`) });
    }
  };
}
