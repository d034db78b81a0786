#!/usr/bin/env node
import { Command } from "commander";
import { Fault, messageOf } from "../base/fault.ts";
import { appVersion } from "../base/version.ts";
import { exportCommand } from "./export.ts";
import { measureCommand } from "./measure.ts";
import { receiveCommand } from "./receive.ts";
import { scoreCommand } from "./score.ts";
import { serveCommand } from "./serve.ts";
import { backupCommand, restoreCommand, verifyCommand } from "./upkeep.ts";

const program = new Command("venterom")
  .description("Collects patient-reported outcomes on clinic tablets, and scores and exports them.")
  .version(appVersion)
  .addCommand(serveCommand())
  .addCommand(scoreCommand())
  .addCommand(measureCommand())
  .addCommand(exportCommand())
  .addCommand(receiveCommand())
  .addCommand(backupCommand())
  .addCommand(restoreCommand())
  .addCommand(verifyCommand())
  .addHelpText(
    "after",
    `
Examples:
  venterom serve --demo
  venterom score koos answers.csv > scored.csv
  venterom export --data data/demo --key data/demo/demo.key --out results

Each command has its own help, as in "venterom score --help".`,
  );

try {
  await program.parseAsync();
} catch (error) {
  const expected = error instanceof Fault || (error instanceof Error && "syscall" in error);
  console.error(
    expected ? `venterom: ${messageOf(error)}` : `venterom: unexpected error: ${messageOf(error)}`,
  );
  process.exitCode = 1;
}
