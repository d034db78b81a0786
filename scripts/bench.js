// npm run bench -- [part of a file's name in test/bench]
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { build, install, npm, root, tool } from "./set-up.js";
import { chromiumSettings } from "./test-tools.js";

const targets = {
  start_vs_surveyjs: { atMost: 0.5 },
  next_vs_surveyjs: { atMost: 0.5 },
  ingest_vs_insert: { atLeast: 0.5 },
  open_vs_decrypt: { atMost: 1.5 },
  open_10x: { atMost: 12 },
  export_megabytes: { atMost: 500 },
  score_megabytes: { atMost: 300 },
  score_10x: { atMost: 12 },
  new_tab_vs_surveyjs: {},
  unlock_5000_vs_50: {},
  list_5000_vs_50: {},
  later_sync_vs_open: {},
  slowest_page_10x: {},
};

delete process.env.DATABASE_URL;
install();
build();

// Not among the project's own packages, since nothing else needs it.
const surveyjs = join(root, ".cache", "bench", "surveyjs");
if (!existsSync(join(surveyjs, "node_modules", "survey-js-ui"))) {
  mkdirSync(surveyjs, { recursive: true });
  writeFileSync(join(surveyjs, "package.json"), "{}");
  npm(["install", "--prefix", surveyjs, "--loglevel=error", "survey-js-ui@2.5.38"]);
}

const BENCH_FIGURES = join(root, ".cache", "bench", "figures");
rmSync(BENCH_FIGURES, { recursive: true, force: true });
const env = { ...process.env, ...chromiumSettings(), BENCH_FIGURES };
const config = join("test", "bench", "playwright.config.ts");
tool("@playwright/test/cli.js", ["test", "--config", config, ...process.argv.slice(2)], { env });

const rounded = (value) => Number(value.toPrecision(3));
const results = {};
const details = {};
for (const [name, { atMost = Infinity, atLeast = 0 }] of Object.entries(targets)) {
  const file = join(BENCH_FIGURES, `${name}.json`);
  if (!existsSync(file)) continue;
  const { value, unit, sides } = JSON.parse(readFileSync(file, "utf8"));
  results[name] = rounded(value);
  details[name] = { unit, sides };
  const target = atLeast > 0 ? `at least ${atLeast}` : `at most ${atMost}`;
  const met = value <= atMost && value >= atLeast;
  const verdict = atLeast === 0 && atMost === Infinity ? "" : ` (${met ? "meets" : "MISSES"} ${target})`;
  console.log(`\n${name}: ${results[name]}${verdict}`);
  for (const { side, median, spread, count } of sides) {
    console.log(`  ${side}: ${rounded(median)} ${unit}, ${spread.map(rounded).join(" to ")}, n = ${count}`);
  }
}
const machine = { cpu: cpus()[0]?.model, cores: availableParallelism(), node: process.version };
writeFileSync(join(root, "bench.json"), `${JSON.stringify({ ...results, details, machine }, null, 2)}\n`);
