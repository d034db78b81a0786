import type { Writable } from "node:stream";
import { Command, Option } from "commander";
import { instrumentIds, loadValueSet, valueSetNames } from "../../instruments/index.ts";
import { Fault } from "../base/fault.ts";
import { answerColumnNames } from "../exchange/import/answer-columns.ts";
import { type PassedOver, passedOverNote } from "../exchange/import/rival-columns.ts";
import { scoredTable } from "../exchange/import/scored-table.ts";
import { openTable } from "../exchange/tables/open-table.ts";
import type { Instrument } from "../questionnaire/instrument.ts";
import { cohortRules } from "../scoring/item-means.ts";
import { checkOptions, needsValueSet } from "../scoring/score.ts";
import type { ValueSet } from "../scoring/value-set.ts";
import { openInput } from "./input-file.ts";
import { namedInstrument } from "./named-instrument.ts";

interface Streams {
  stdin: AsyncIterable<Uint8Array>;
  stdout: Writable;
  stderr: Writable;
}

interface Options {
  valueSet?: string;
  rule?: string;
  prefix?: string;
  encoding?: string;
  sheet?: string;
  impute?: "cohort";
}

const examples = `
Examples:
  venterom score koos answers.csv > scored.csv
  venterom score koos answers.csv --rule 2003
  venterom score koos clinic.xlsx --sheet "3 months"
  venterom score eq5d-5l answers.csv --value-set Norway
  venterom score eq5d-3l registry.csv --value-set UK_TTO --prefix pre_
  venterom score lem answers.csv --impute cohort
  venterom score sleep.json answers.csv
  gunzip -c answers.csv.gz | venterom score koos -

A blank, NA or . is a missing answer. Any other cell that is no code of its item
stops the command before it prints anything.`;

export function scoreCommand(streams: Streams = process): Command {
  return new Command("score")
    .summary("add scores to a CSV or Excel file of answers")
    .description("Print a file of answers as CSV, with the score columns and `flags` after its own columns.")
    .argument("<instrument>", `${instrumentIds.join(", ")}, or the .json file of your own`)
    .argument("<file>", "CSV, TSV or XLSX with a column for each item; - for standard input")
    .option("--value-set <name>", "value set for the EQ-5D index; leave it out to list them")
    .option("--rule <name>", "missing-data rule for KOOS: 2012 (the default) or 2003")
    .addOption(
      new Option("--impute <method>", "for LEM: a missing item takes its mean at that visit").choices([
        "cohort",
      ]),
    )
    .option("--prefix <text>", "what the item columns start with, as pre_ in pre_mobility")
    .option("--encoding <name>", "such as windows-1252 or shift_jis, where the file leaves it unclear")
    .option("--sheet <name>", "a workbook's sheet, by name or number, where several have the columns")
    .addHelpText("after", examples)
    .action((id: string, path: string, options: Options) => scoreFile(id, path, options, streams));
}

async function scoreFile(id: string, path: string, options: Options, streams: Streams): Promise<void> {
  const { rule, prefix = "", encoding, sheet } = options;
  const instrument = await namedInstrument(id);
  const valueSet = await chooseValueSet(instrument, options.valueSet);
  checkOptions(instrument, { rule, valueSet });
  const imputes = options.impute !== undefined;
  if (imputes && cohortRules(instrument).length === 0) {
    throw new Fault(
      "needless-impute",
      `${instrument.id} has no rule that uses a cohort's means. Leave out --impute.`,
    );
  }

  const input = await openInput(path, streams.stdin);
  try {
    const table = await openTable(input, { columns: answerColumnNames(instrument, prefix), encoding, sheet });
    const onPassedOver = (column: PassedOver) =>
      streams.stderr.write(`${passedOverNote(table.name, column)}\n`);
    await print(
      scoredTable(instrument, table, { rule, valueSet, prefix, imputes, onPassedOver }),
      streams.stdout,
    );
    if (table.encoding.guessed) {
      streams.stderr.write(
        `${table.name} was read as ${table.encoding.label}. If letters look wrong, use --encoding.\n`,
      );
    }
  } finally {
    await input.close();
  }
}

async function chooseValueSet(instrument: Instrument, name?: string): Promise<ValueSet | undefined> {
  const { id } = instrument;
  if (!needsValueSet(instrument)) {
    if (name === undefined) return undefined;
    throw new Fault("needless-value-set", `${id} is scored without a value set. Leave out --value-set.`, {
      instrument: id,
    });
  }
  if (name !== undefined) return loadValueSet(id, name);
  const known = (await valueSetNames(id)).join(", ");
  throw new Fault("value-set-needed", `${id} needs a value set. Add --value-set with one of: ${known}.`, {
    instrument: id,
    known,
  });
}

async function print(pieces: AsyncIterable<string>, stdout: Writable): Promise<void> {
  // A failed write is also sent as an event, which would end the process if nothing listened.
  stdout.once("error", () => {});
  for await (const piece of pieces) {
    const error = await new Promise<Error | null | undefined>((written) => stdout.write(piece, written));
    if (!error) continue;
    // The reader has all it wants, as with `| head`.
    if ("code" in error && error.code === "EPIPE") return;
    throw new Fault("unwritable-output", `The scores could not all be written: ${error.message}.`);
  }
}
