import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "../support/fixtures/demo.ts";
import { builtCommand } from "../support/processes/command.ts";
import { interleaved, reportAmount, reportRatio } from "./figures.ts";
import { peakMemoryIn, reportingPeakMemory } from "./peak-memory.ts";

/** Goes through all 3,125 states of the EQ-5D-5L, again and again. */
function writeAnswers(path, rows) {
  writeFileSync(path, "participant,mobility,selfcare,activity,pain,anxiety,eq_vas\n");
  const line = (row) => {
    const levels = [1, 5, 25, 125, 625].map((step) => (Math.floor(row / step) % 5) + 1);
    return `${String(row).padStart(7, "0")},${levels},${row % 101}\n`;
  };
  for (let first = 0; first < rows; first += 10_000) {
    appendFileSync(path, Array.from({ length: 10_000 }, (_, row) => line(first + row)).join(""));
  }
}

async function score(path, rows) {
  const start = performance.now();
  const command = spawn(process.execPath, [builtCommand, "score", "eq5d-5l", path, "--value-set", "Norway"], {
    env: { ...process.env, FORCE_COLOR: undefined, ...reportingPeakMemory },
  });
  let lines = 0;
  command.stdout.on("data", (chunk) => {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  });
  const [stderr, [status]] = await Promise.all([text(command.stderr), once(command, "close")]);
  const seconds = (performance.now() - start) / 1000;
  expect({ status, lines }, stderr).toEqual({ status: 0, lines: rows + 1 });
  return { seconds, megabytes: peakMemoryIn(stderr) };
}

test("scoring a million EQ-5D rows, against a tenth of that", async ({ scratch }) => {
  const [large, small] = [join(scratch, "large.csv"), join(scratch, "small.csv")];
  writeAnswers(large, 1_000_000);
  writeAnswers(small, 100_000);
  const peaks = [];
  const times = await interleaved(3, {
    "1,000,000 rows": async () => {
      const { seconds, megabytes } = await score(large, 1_000_000);
      peaks.push(megabytes);
      return seconds;
    },
    "100,000 rows": async () => (await score(small, 100_000)).seconds,
  });
  reportRatio("score_10x", "s", times);
  reportAmount("score_megabytes", "MB", "peak resident, with 1,000,000 rows", peaks);
});
