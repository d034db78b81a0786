import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "../e2e/fixtures.ts";
import { bundlesPerWholeCourse, largeStudy } from "../support/large-study.ts";
import { reportAmount } from "./figures.ts";
import { peakMemoryIn, reportingPeakMemory } from "./peak-memory.ts";

test("the memory that an export of 100,000 bundles takes", async ({ serve }) => {
  const collector = await serve([], undefined, largeStudy(100_000 / bundlesPerWholeCourse));
  const peaks = [];
  for (const source of [
    ["--data", collector.data],
    ["--url", collector.url],
  ]) {
    const { status, stdout, stderr, out } = await collector.export(
      [...source, "--key", collector.key],
      reportingPeakMemory,
    );
    expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringContaining("225000 responses") });
    expect(readFileSync(join(out, "koos.csv"), "latin1").split("\n")).toHaveLength(75_002);
    peaks.push(peakMemoryIn(stderr));
  }
  reportAmount("export_megabytes", "MB", "peak resident, with --data and with --url", peaks);
});
