import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { OfficeDriver } from "../support/browser/office-driver.ts";
import { expect, test } from "../support/fixtures/demo.ts";
import { builtCommand } from "../support/processes/command.ts";

const released = process.env.RELEASED_COMMAND;

async function filesBy(command, collector, format) {
  collector.command = command;
  const { status, out } = await collector.export([
    "--data",
    collector.data,
    "--key",
    collector.key,
    "--format",
    format,
  ]);
  expect(status).toBe(0);
  return new Map(readdirSync(out).map((name) => [name, readFileSync(join(out, name))]));
}

async function expectSameExports(collector, formats) {
  for (const format of formats) {
    const [before, now] = [
      await filesBy(released, collector, format),
      await filesBy(builtCommand, collector, format),
    ];
    expect(before.size).toBeGreaterThan(1);
    const differing = [...before].filter(([name, bytes]) => !now.get(name)?.equals(bytes));
    expect(differing.map(([name]) => `${format}: ${name}`)).toEqual([]);
  }
}

test("the demo that the release made exports to the same bytes, also after today's office has written to it", async ({
  page,
  serve,
}) => {
  const collector = await serve(["--demo"], released);
  await collector.stop();
  await expectSameExports(collector, ["csv", "xlsx", "sav", "fhir", "redcap"]);

  collector.command = builtCommand;
  await collector.start();
  await page.goto(`${collector.url}/office`);
  await new OfficeDriver(page, collector).unblind();
  expect((await collector.export()).table("allocations")).toHaveLength(200);
  await expectSameExports(collector, ["csv"]);
});
