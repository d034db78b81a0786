import { Command, InvalidArgumentError } from "commander";
import type { Options, Streams } from "./measure-file.ts";

const examples = `
Examples:
  venterom measure lem answers.csv --at 3m --retest retest --baseline baseline
  venterom measure koos results/koos.csv --at 3m --with results/eq5d-3l.csv --correlate eq5d_index,eq_vas
  venterom measure disability-survey survey.xlsx --at survey

Rows pair by participant, and by side if the file has that column. Rows that share
a participant, side and visit are all left out. A figure that cannot be computed
is null, and "reasons" beside it says why.`;

export function measureCommand(streams: Streams = process): Command {
  return new Command("measure")
    .summary("work out an instrument's measurement properties from a file of answers")
    .description(
      "Print reliability, structure, responsiveness and correlations as JSON, for each summed scale.",
    )
    .argument("<instrument>", "one with a summed scale, such as lem or koos, or the .json file of your own")
    .argument("<file>", "CSV, TSV or XLSX with participant, visit and the items; - for standard input")
    .requiredOption("--at <visit>", "the visit to measure")
    .option("--retest <visit>", "its repetition, for ICC and measurement error")
    .option("--baseline <visit>", "an earlier visit, for effect size and standardised response mean")
    .option("--with <file>", "a second file with participant, visit and columns to correlate with")
    .option("--correlate <columns>", "only these, with commas between; otherwise all further numbers", names)
    .option("--components <number>", "how many to keep; otherwise those with an eigenvalue above 1", count)
    .option("--rule <name>", "missing-data rule, as for score")
    .option("--prefix <text>", "what the item columns start with")
    .option("--encoding <name>", "of the file of answers, where it is unclear")
    .option("--sheet <name>", "of the workbook of answers, by name or number")
    .addHelpText("after", examples)
    .action(async (id: string, path: string, options: Options) => {
      // The other commands have no use for the distributions and matrices.
      const { measureFile } = await import("./measure-file.ts");
      await measureFile(id, path, options, streams);
    });
}

function names(list: string, earlier: string[] = []): string[] {
  return [...earlier, ...list.split(",").filter((name) => name.trim() !== "")];
}

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Expected a whole number from 1.");
  return Number(text);
}
