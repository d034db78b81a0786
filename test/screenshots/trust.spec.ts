import { test } from "../support/fixtures/demo.ts";
import { locales } from "../support/texts.ts";
import { cameraFor } from "./camera.ts";

test("the trust page", async ({ serve, page }) => {
  const { port } = await serve(["--local-ca", "--name", "proms.example.org"]);
  for (const language of Object.values(locales)) {
    await page.goto(`http://127.0.0.1:${port}/trust?language=${language}`);
    await cameraFor(page, language, {
      portrait: { width: 768, height: 1024 },
      whole: { width: 768, height: 2500 },
    })("trust", "en portrait");
  }
});
