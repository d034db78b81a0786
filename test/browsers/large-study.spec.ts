import { test } from "../support/fixtures/webdriver.ts";
import { largeStudy } from "../support/studies/large-study.ts";
import { textsOf } from "../support/texts.ts";

test("the office opens a study that is large enough for workers", async ({ serve, newScreen }) => {
  // 30 participants with 6 visits each are 240 bundles, and 180 responses to each instrument.
  const collector = await serve(undefined, undefined, largeStudy(30, undefined, { demo: true }));
  const office = await newScreen(`${collector.url}/office`);
  await office.expectTexts(".tile").toContain(`540 ${textsOf("en")("office.listing.responses")}`);
});
