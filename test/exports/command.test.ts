import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { writeKeyFile } from "../../src/admin/study-key.ts";
import { exportCommand } from "../../src/cli/export.ts";
import { exportFiles, formats } from "../../src/exchange/export/files.ts";
import { reportFor } from "../../src/reading/findings.ts";
import { Clinic } from "../support/clinic.ts";
import { temporaryFolder } from "../support/collector.ts";
import { state } from "../support/records.ts";

async function clinicWithAnswers() {
  const clinic = await Clinic.open();
  const tablet = await clinic.tablet();
  await tablet.finish(await tablet.handOver(await tablet.enrol("KNEE1101"), state("33333")));
  await tablet.sync();
  const [data, key] = [await clinic.collector.backUp(), join(temporaryFolder(), "study.key")];
  writeFileSync(key, await writeKeyFile(clinic.key));
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());

  async function run(options: string[], out = temporaryFolder()) {
    await exportCommand().parseAsync(["--data", data, "--key", key, "--out", out, ...options], {
      from: "user",
    });
    return Object.fromEntries(
      readdirSync(out).map((name) => [name, readFileSync(join(out, name), "latin1")]),
    );
  }
  return { clinic, run };
}

test("the command writes in each format the bytes that an office makes", async () => {
  const { clinic, run } = await clinicWithAnswers();
  const reading = await clinic.read();
  for (const format of formats) {
    const files = exportFiles(reading, { format, anonymise: false, report: reportFor(reading, false) });
    const bytesOf = (chunks) =>
      Buffer.concat([...chunks].map((chunk) => Buffer.from(chunk))).toString("latin1");
    expect(await run(["--format", format])).toEqual(
      Object.fromEntries(files.map(({ name, chunks }) => [name, bytesOf(chunks)])),
    );
  }
});

test("the command anonymises in either spelling, but not sealed bundles, nor beside an ordinary export", async () => {
  const { run } = await clinicWithAnswers();
  const out = temporaryFolder();
  for (const flag of ["--anonymise", "--anonymize"]) {
    const files = await run([flag], out);
    expect(files["eq5d-3l.csv"]).toContain("-0.594");
    expect(Object.values(files).join()).not.toContain("KNEE1101");
  }
  await expect(run(["--anonymise", "--format", "age"])).rejects.toThrow("cannot be anonymised");
  await run([], out);
  await expect(run(["--anonymise"], out)).rejects.toThrow("holds an export that is not anonymised");
});
