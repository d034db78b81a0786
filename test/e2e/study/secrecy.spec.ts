import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { TabletDriver } from "../../support/browser/tablet-driver.ts";
import { readableIn } from "../../support/files/readable.ts";
import { expect, test } from "../../support/fixtures/demo.ts";
import { answers } from "../../support/studies/worked-visit.ts";

// Each has a quotation mark or is long, so that random ciphertext cannot hold one by chance.
const secrets = [
  '"1101"',
  '\\"1101\\"',
  '"birthYear"',
  '"answers"',
  '"mobility"',
  "koos_symptoms",
  "Demo nurse",
  "AGE-SECRET-KEY",
];

const readable = (bytes) => readableIn(bytes, secrets);

test("nothing is readable at the collector or on the wire, and the stock age tool opens the export", async ({
  page,
  context,
  demo,
}) => {
  const bodies = [];
  context.on("request", (request) =>
    bodies.push({ url: request.url(), body: request.postDataBuffer() ?? Buffer.of() }),
  );
  const tablet = new TabletDriver(page);
  await tablet.tryDemo(demo.url);
  await tablet.start("1101");
  await tablet.answer((id) => answers[id]);
  await tablet.finish();
  await tablet.takeBack();
  await tablet.expectUnsent(0);

  expect(bodies.some(({ url, body }) => url.endsWith("/api/bundles") && body.length > 2000)).toBe(true);
  for (const { url, body } of bodies)
    expect(readable(Buffer.concat([Buffer.from(url), body])), url).toEqual([]);
  const files = readdirSync(demo.data).filter((name) => name !== "demo.key");
  expect(files).toContain("collector.db");
  for (const name of files) expect(readable(readFileSync(join(demo.data, name))), name).toEqual([]);

  test.skip(!process.env.AGE && !process.env.CI, "The age tool is not installed.");
  const { status, out } = await demo.export(["--data", demo.data, "--format", "age"]);
  expect(status).toBe(0);
  const opened = readdirSync(out)
    .filter((name) => name.endsWith(".age"))
    .map((name) => execFileSync(process.env.AGE, ["--decrypt", "--identity", demo.key, join(out, name)]));
  const records = opened.flatMap((text) => JSON.parse(text).records);
  expect(records.find(({ content }) => content.instrument === "pain-vas").content.answers).toEqual({
    right: 75,
  });
  // The same search does find them once they are in the clear, even encoded.
  expect(opened.flatMap((text) => readable(Buffer.from(text.toString("base64url"))))).toEqual(
    expect.arrayContaining(['"1101"', '"answers"', '"mobility"', "koos_symptoms"]),
  );
});
