import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "../support/fixtures/demo.ts";
import { bundlesPerWholeCourse, largeStudy } from "../support/studies/large-study.ts";
import { reportAmount } from "./figures.ts";
import { peakMemoryIn, reportingPeakMemory } from "./peak-memory.ts";

test("the memory that an export of 100,000 bundles takes", async ({ serve }) => {
  const collector = await serve([], undefined, largeStudy(100_000 / bundlesPerWholeCourse));
  async function peakWith(...source) {
    const { status, stdout, stderr, out } = await collector.export(
      [...source, "--key", collector.key],
      reportingPeakMemory,
    );
    expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringContaining("225000 responses") });
    expect(readFileSync(join(out, "koos.csv"), "latin1").split("\n")).toHaveLength(75_002);
    return peakMemoryIn(stderr);
  }
  const peaks = await Promise.all([peakWith("--data", collector.data), peakWith("--url", collector.url)]);
  reportAmount("export_megabytes", "MB", "the higher peak, of --data and --url", [Math.max(...peaks)]);
});
