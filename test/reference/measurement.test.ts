import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { measured, near } from "../support/measured.ts";
import r from "./measurement/expected.json";
import { isAbsent } from "./reference-data.ts";

const visits = ["--at", "3m", "--retest", "retest", "--baseline", "baseline"];
const reportOf = async (instrument, ...options) =>
  (await measured([instrument, join(import.meta.dirname, "measurement", `${instrument}.csv`), ...options]))
    .report;

test("LEM, with gaps and tasks that do not apply, has R's figures", async () => {
  expect(r.lem.components.count).toBeGreaterThan(2);
  expect(await reportOf("lem", ...visits)).toMatchObject(near(r.lem, 6));
});

test("KOOS on two knees has R's figures, whichever way a scale runs", async () => {
  const { koos_pain, womac_pain } = r;
  expect(await reportOf("koos", ...visits, "--components", "2")).toMatchObject(
    near({ koos_pain, womac_pain }, 6),
  );
});

test("a sum of weights has R's figures", async () => {
  expect(await reportOf("lhs", ...visits)).toMatchObject(near(r.lhs, 6));
});

test("the survey's report and its ratings have R's figures", async () => {
  expect(await reportOf("disability-survey", "--at", "survey")).toMatchObject(near(r.ratings, 6));
});

test.skipIf(isAbsent)("the reference cohort has the figures that come with it", async () => {
  const path = (name) => join(process.env.REFERENCE_DATA, name);
  const expected = JSON.parse(await readFile(path("lem-cohort-expected.json"), "utf8"));
  expect((await measured(["lem", path("lem-cohort.csv"), ...visits])).report).toMatchObject(
    near(expected, 6),
  );
});
