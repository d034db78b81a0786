import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { issueCertificate } from "../../../src/collector/https/issuing.ts";
import { expectAccessible } from "../../support/browser/looks.ts";
import { TabletDriver } from "../../support/browser/tablet-driver.ts";
import { checkout } from "../../support/checkout.ts";
import { expect, test } from "../../support/fixtures/demo.ts";
import { locales, textsOf } from "../../support/texts.ts";

const { CERTUTIL, CHROMIUM, CI } = process.env;
const wardName = "--host-resolver-rules=MAP ward.test 127.0.0.1";
test.use({ launchOptions: { executablePath: CHROMIUM, args: [wardName] } });

const trustTexts = (language) =>
  JSON.parse(readFileSync(join(checkout, "locales", "trust", `${language}.json`), "utf8")).trust;

test("Chromium refuses the server, trusts it from the trust page for its own names only, and runs the demo", async ({
  serve,
  scratch,
  page,
  playwright,
}) => {
  test.skip(!CERTUTIL && !CI, "NSS's certutil is not installed");
  const collector = await serve([
    "--demo",
    "--demo-size",
    "0",
    "--local-ca",
    "--name",
    "127.0.0.1",
    "--name",
    "ward.test",
  ]);
  const wardUrl = `https://ward.test:${collector.port}`;
  await expect(page.goto(wardUrl)).rejects.toThrow(/ERR_CERT_AUTHORITY_INVALID/);

  const visitor = await page.context().newPage();
  await visitor.goto(collector.plainUrl);
  const download = visitor.waitForEvent("download");
  await visitor.getByRole("link", { name: trustTexts("en").download.link }).click();
  const HOME = mkdtempSync(join(scratch, "home-"));
  const store = join(HOME, ".pki", "nssdb");
  mkdirSync(store, { recursive: true });
  const certutil = (...args) => execFileSync(CERTUTIL, ["-d", `sql:${store}`, ...args]);
  certutil("-N", "--empty-password");
  certutil("-A", "-n", "Venterom", "-t", "C,,", "-i", await (await download).path());

  const browser = await playwright.chromium.launch({ env: { ...process.env, HOME }, args: [wardName] });
  try {
    const trusting = await browser.newPage();
    const tablet = new TabletDriver(trusting);
    const serviceWorker = () => trusting.waitForFunction(() => navigator.serviceWorker.controller);
    await trusting.goto(wardUrl);
    await serviceWorker();
    await tablet.tryDemo(collector.url);
    await serviceWorker();
    await tablet.answerOneItem("1101", 2);
    await tablet.expectUnsent(0);
    await trusting.goto(`${collector.url}/trust`);
    await expect(tablet.heading()).toHaveText(trustTexts("en").heading);

    const [issuer, key] = ["crt", "key"].map((kind) =>
      readFileSync(join(collector.data, "authority", `issuer.${kind}`), "utf8"),
    );
    const outside = await issueCertificate({ names: ["localhost"], root: "", issuer, key }, new Date());
    writeFileSync(join(scratch, "outside.pem"), outside.cert + outside.key);
    const otherSite = await serve(["--tls-cert", join(scratch, "outside.pem")]);
    await expect(trusting.goto(otherSite.url)).rejects.toThrow(
      /ERR_CERT_(INVALID|NAME_CONSTRAINT_VIOLATION)/,
    );
  } finally {
    await browser.close();
  }
});

for (const [locale, language] of Object.entries(locales)) {
  test.describe(locale, () => {
    test.use({ locale });

    test("the trust page follows the browser's language, and is accessible", async ({ serve, page }) => {
      const collector = await serve(["--local-ca", "--name", "ward.test"]);
      await page.goto(`http://ward.test:${collector.port}/trust`);
      const heading = page.getByRole("heading", { level: 1 });
      await expect(heading).toHaveText(trustTexts(language).heading);
      await expect(page.locator("code")).toHaveText((await collector.downloadAuthority()).fingerprint256);
      await expect(page.getByRole("link", { name: collector.url })).toHaveCSS("font-weight", "600");
      await expect(page.locator("script")).toHaveCount(0);
      await expectAccessible(page);
      await page.setViewportSize({ width: 360, height: 740 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

      const [name, other] = language === "ja" ? ["Norsk", "nb"] : ["日本語", "ja"];
      await page.getByRole("link", { name }).tap();
      await expect(heading).toHaveText(trustTexts(other).heading);
    });
  });
}

for (const path of ["/", "/office"]) {
  test(`${path} over plain HTTP on the network says that it needs HTTPS`, async ({ serve, page }) => {
    await page.goto(`http://ward.test:${(await serve([])).port}${path}`);
    await expect(page.getByText(textsOf("en")("fault.plain-http"))).toBeVisible();
  });
}

test("the tablet and the office stay on their origin and within the content policy", async ({
  demo,
  page,
  context,
}) => {
  const origins = new Set();
  const violations = [];
  context.on("request", (request) => origins.add(new URL(request.url()).origin));
  await context.exposeFunction("reportViolation", (violation) => violations.push(violation));
  await context.addInitScript(() =>
    addEventListener("securitypolicyviolation", (event) =>
      reportViolation(`${event.effectiveDirective} ${event.blockedURI}`),
    ),
  );
  const tablet = new TabletDriver(page);
  await tablet.tryDemo(demo.url);
  await tablet.answerOneItem("1101", 2);
  await tablet.expectUnsent(0);
  await page.goto(`${demo.url}/office`);
  await page.getByRole("button", { name: "Charts" }).click();
  await expect(page.locator(".drawing svg").first()).toBeVisible();
  expect([...origins]).toEqual([demo.url]);

  // One violation on purpose, which also shows that any earlier ones have been reported.
  await page.evaluate(() =>
    document.body.append(Object.assign(document.createElement("script"), { text: "0" })),
  );
  await expect.poll(() => violations).toEqual(["script-src-elem inline"]);
});
