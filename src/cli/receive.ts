import { readFile, stat, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { Command } from "commander";
import { Fault, messageOf } from "../base/fault.ts";

export function receiveCommand(): Command {
  return new Command("receive")
    .description("answer a tablet's sync file, for a tablet with no network")
    .argument("<file>", "the file that the tablet saved")
    .requiredOption("--data <folder>", "the collector's folder; the collector may be running")
    .requiredOption("--out <file>", "where to write the reply, which goes back to the tablet")
    .addHelpText(
      "after",
      `
The exit status is 2 when the reply was written but a bundle was refused.

Examples:
  venterom receive venterom-sync.json --data data/study --out reply.json`,
    )
    .action(receive);
}

async function answer(path: string, data: string) {
  const [{ answerInFolder }, { checkSyncFileSize }] = await Promise.all([
    import("./local-collector.ts"),
    import("../sync/file.ts"),
  ]);
  const unreadable = (error: unknown): never => {
    throw new Fault("cannot-read", `Cannot read ${path}: ${messageOf(error)}.`);
  };
  try {
    checkSyncFileSize((await stat(path).catch(unreadable)).size);
    return await answerInFolder(await readFile(path).catch(unreadable), data);
  } catch (error) {
    const unnamed = error instanceof Fault && error.code !== "cannot-read";
    throw unnamed ? new Fault(error.code, `${path}: ${error.message}`) : error;
  }
}

async function receive(path: string, { data, out }: { data: string; out: string }): Promise<void> {
  if (resolve(path) === resolve(out))
    throw new Fault("same-file", "--out must name another file than the one to read.");
  const { text, device, stored, refused } = await answer(path, data);
  await writeFile(out, text, { flush: true }).catch((error: unknown) => {
    const advice = "The bundles are stored; run this again with another --out.";
    throw new Fault("cannot-write", `Cannot write ${out}: ${messageOf(error)}. ${advice}`);
  });

  console.log(
    `Stored ${stored} of ${stored + refused.length} bundles from device ${device}. Take ${out} back to the tablet.`,
  );
  for (const { sequence, code, message } of refused) {
    const advice = code === "revoked" ? " To accept it all the same, drop the file on the office." : "";
    console.error(`venterom: Bundle ${sequence} was refused. ${message}${advice}`);
  }
  if (refused.length > 0) process.exitCode = 2;
}
