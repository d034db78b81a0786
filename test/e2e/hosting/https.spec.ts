import { execFileSync } from "node:child_process";
import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { connect } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { issueCertificate, newAuthority } from "../../../src/collector/https/issuing.ts";
import { Connection } from "../../../src/sync/connection.ts";
import { Health } from "../../../src/sync/messages.ts";
import { checkout, venterom } from "../../support/processes/collector-process.ts";
import { expect, test } from "../../support/fixtures/demo.ts";
import { expectAccessible } from "../../support/browser/looks.ts";
import { Tablet } from "../../support/browser/tablet-driver.ts";
import { locales, textsOf } from "../../support/texts.ts";

const { CERTUTIL, CHROMIUM, CI } = process.env;
const wardName = "--host-resolver-rules=MAP ward.test 127.0.0.1";
test.use({ launchOptions: { executablePath: CHROMIUM, args: [wardName] } });

const plainUrl = (collector) => `http://127.0.0.1:${collector.port}`;
const trustTexts = (language) =>
  JSON.parse(readFileSync(join(checkout, "locales", "trust", `${language}.json`), "utf8")).trust;

function open(url, options) {
  return (url.startsWith("https:") ? https : http).request(url, { agent: false, ...options });
}

async function replyTo(request) {
  const [response] = await once(request, "response");
  const serial = response.socket.getPeerCertificate?.().serialNumber;
  return { status: response.statusCode, headers: response.headers, serial, body: await text(response) };
}

const ask = (url, options) => replyTo(open(url, options).end());

/** A request that the server has begun on, and that ends when the function returned is called. */
async function halfSent(url, ca) {
  const request = open(`${url}/api/bundles`, { ca, method: "POST", headers: { expect: "100-continue" } });
  request.flushHeaders();
  await once(request, "continue");
  return () => replyTo(request.end(JSON.stringify({ format: 1, bundles: [{ payload: "AAAA" }] })));
}

async function downloadAuthority(collector) {
  const response = await fetch(`${plainUrl(collector)}/trust/venterom.crt`);
  expect(response.headers.get("content-type")).toBe("application/x-x509-ca-cert");
  return new X509Certificate(Buffer.from(await response.arrayBuffer()));
}

async function hospitalCertificate(scratch, names = ["127.0.0.1"]) {
  const authority = await newAuthority(names, new Date());
  const [certPath, keyPath] = ["chain.pem", "key.pem"].map((name) => join(scratch, name));
  const issue = async (when = new Date()) => {
    const { cert, key, leaf } = await issueCertificate(authority, when);
    writeFileSync(certPath, cert);
    writeFileSync(keyPath, key);
    return leaf.serialNumber;
  };
  const flags = ["--tls-cert", certPath, "--tls-key", keyPath];
  return { ca: authority.root, flags, keyPath, issue, serial: await issue() };
}

test("Node accepts the local authority only once it trusts the download, also after a restart", async ({
  serve,
}) => {
  const collector = await serve(["--local-ca"]);
  const health = `${collector.url}/api/health`;
  await expect(ask(health)).rejects.toThrow(/unable to get local issuer/);
  const connection = new Connection(collector.url);
  await expect(connection.get("health", Health)).rejects.toThrow(
    /local issuer certificate.*NODE_EXTRA_CA_CERTS/,
  );
  const authority = await downloadAuthority(collector);
  expect(collector.output).toContain(`${plainUrl(collector)}/trust\n`);
  expect(collector.output).toContain(authority.fingerprint256);
  expect(collector.output).toContain(`https://127.0.0.1:${collector.port}/office#set-up=`);

  await collector.stop();
  await collector.start();
  expect((await ask(health, { ca: `${authority}` })).status).toBe(200);
});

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
  await visitor.goto(plainUrl(collector));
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
    const tablet = new Tablet(trusting);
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

test("beside a local authority, plain HTTP gets the trust page and nothing else", async ({ serve }) => {
  const url = plainUrl(await serve(["--demo", "--demo-size", "0", "--local-ca"]));
  for (const path of ["/", "/office", "/index.html", "/service-worker.js"]) {
    expect(await ask(url + path), path).toMatchObject({ status: 302, headers: { location: "/trust" } });
  }
  for (const [method, path] of [
    ["GET", "/api/health"],
    ["POST", "/api/demo/key"],
  ]) {
    expect(await ask(url + path, { method })).toMatchObject({
      status: 403,
      body: expect.stringContaining("HTTPS only"),
    });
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
      await expect(page.locator("code")).toHaveText((await downloadAuthority(collector)).fingerprint256);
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

test("the hospital's certificate is served, and plain HTTP is sent on to it", async ({ serve, scratch }) => {
  const { ca, flags } = await hospitalCertificate(scratch);
  const collector = await serve(flags);
  expect((await ask(`${collector.url}/api/health`, { ca })).status).toBe(200);
  expect((await ask(`${collector.url}/trust`, { ca })).status).toBe(404);
  const { headers } = await ask(`${plainUrl(collector)}/office?a=1`, { headers: { host: "other.test" } });
  expect(headers.location).toBe(`https://127.0.0.1:${collector.port}/office?a=1`);
  expect((await ask(`${plainUrl(collector)}/api/health`)).status).toBe(403);
});

test("mistaken certificates and flags get one clear message", async ({ scratch }) => {
  const { flags, keyPath, issue } = await hospitalCertificate(scratch);
  await issue(new Date("2020-01-01"));
  const cases = [
    [flags, /expired on 2020-03-31/],
    [["--tls-cert", join(scratch, "none.pem")], /no such file/],
    [["--tls-key", keyPath], /needs --tls-cert/],
    [["--local-ca", ...flags], /cannot be used with/],
    [["--name", "ward.test"], /only goes with --local-ca/],
    [["--local-ca", "--name", "https://ward.test"], /with no https:/],
    [["--public-url", "http://ward.test"], /Give an https:/],
    [["--public-url", "https://ward.test/venterom"], /no path/],
    [["--public-url", "https://ward.test", "--demo"], /cannot be used with/],
  ];
  for (const [args, message] of cases) {
    const { status, stdout, stderr } = await venterom(["serve", "--port", "0", "--data", scratch, ...args]);
    expect({ status, stdout }, args.join(" ")).toEqual({ status: 1, stdout: "" });
    expect(stderr).toMatch(message);
    expect(stderr.trim()).not.toMatch(/\n|unexpected/);
  }
});

test.describe("signals", () => {
  test.skip(process.platform === "win32", "Windows has no signals");

  test("SIGHUP takes up a renewed certificate in mid-request, but not a faulty one", async ({
    serve,
    scratch,
  }) => {
    const { ca, flags, keyPath, issue, serial } = await hospitalCertificate(scratch);
    const collector = await serve(flags);
    const serialAfter = async (message) => {
      collector.process.kill("SIGHUP");
      await expect.poll(() => collector.output).toMatch(message);
      return (await ask(`${collector.url}/api/health`, { ca })).serial;
    };
    const finish = await halfSent(collector.url, ca);
    writeFileSync(keyPath, "");
    expect(await serialAfter(/earlier certificate stays in use.*no private key/)).toBe(serial);
    const renewed = await issue();
    expect(await serialAfter(/in use is valid until/)).toBe(renewed);
    expect(await finish()).toMatchObject({ status: 409, serial });
  });

  for (const secure of [true, false]) {
    test(`SIGTERM lets a request over ${secure ? "HTTPS" : "HTTP"} finish`, async ({ serve, scratch }) => {
      const { ca, flags } = await hospitalCertificate(scratch);
      const collector = await serve(secure ? flags : []);
      const silent = connect(collector.port, "127.0.0.1").resume();
      await once(silent, "connect");
      const finish = await halfSent(collector.url, ca);
      const exit = once(collector.process, "exit");
      collector.process.kill("SIGTERM");
      await expect.poll(() => ask(collector.url, { ca }).catch(({ code }) => code)).toBe("ECONNREFUSED");
      expect((await finish()).body).toContain("no study yet");
      expect(await exit).toEqual([0, null]);
    });
  }
});

test("behind a proxy the links have the public address, and browsers are told to keep to HTTPS", async ({
  serve,
}) => {
  const collector = await serve(["--public-url", "https://Ward.test/"]);
  expect(collector.url).toBe("https://ward.test");
  expect(collector.output).toContain("  https://ward.test/office#set-up=");
  expect((await ask(plainUrl(collector))).headers["strict-transport-security"]).toMatch(/^max-age=\d+$/);
});

test("pages, API, errors and the trust page all have the security headers, and a local authority no HSTS", async ({
  serve,
}) => {
  const collector = await serve(["--local-ca", "--name", "127.0.0.1", "--public-url", "https://ward.test"]);
  const ca = `${await downloadAuthority(collector)}`;
  const paths = ["/", "/office", "/none", "/trust", "/trust/venterom.crt", "/api/health", "/api/none"];
  for (const url of ["http", "https"].flatMap((scheme) =>
    paths.map((path) => `${scheme}://127.0.0.1:${collector.port}${path}`),
  )) {
    const { headers } = await ask(url, { ca });
    expect(headers, url).toMatchObject({
      "content-security-policy":
        "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
      "permissions-policy": expect.stringMatching(/^camera=\(self\)(, [\w-]+=\(\))+$/),
      "referrer-policy": "no-referrer",
      "x-content-type-options": "nosniff",
    });
    expect(headers, url).not.toHaveProperty("strict-transport-security");
  }
});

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
  const tablet = new Tablet(page);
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
