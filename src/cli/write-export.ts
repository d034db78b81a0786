import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { csvParts, studyTables } from "../exchange/study-tables.ts";
import { Fault, messageOf } from "../fault.ts";
import { fromBase64 } from "../sealing/bytes.ts";
import { breaksIn } from "../sealing/chain.ts";
import { type Link, payloadOf } from "../sealing/envelope.ts";
import type { StudyKey } from "../sealing/secret/study-key.ts";
import { Reader } from "../sync/secret/reading.ts";
import { type Findings, findingsOfBundles, findingsOfReading, reportOf } from "../sync/secret/report.ts";
import type { ExportOptions } from "./export.ts";
import { loadKey } from "./key-file.ts";
import { withProgress } from "./progress.ts";
import { type Ending, fromAddress, fromFolder, type Take } from "./sealed-study.ts";

type Source = (take: Take) => Promise<Ending>;
type Write = (name: string, content: string | Uint8Array | Iterable<string>) => Promise<void>;

export async function writeExport({ data, url, out, format, ...options }: ExportOptions): Promise<void> {
  if (!data && !url)
    throw new Fault("no-source", "Say where the study is, with --data FOLDER or --url ADDRESS.");
  if (!options.key && (url || format !== "age")) {
    const why = url ? "A collector answers only signed requests" : "The answers are encrypted";
    throw new Fault("no-key", `${why}, so this needs the study's key file: add --key FILE.`);
  }
  const key = options.key ? await loadKey(options.key) : undefined;
  // On a machine with memory to spare, V8 lets garbage grow to several times what is in use.
  setFlagsFromString("--heap-growing-percent=8");

  const source: Source = (take) =>
    withProgress((tell) => {
      const told: Take = (trust, bundles, progress) =>
        take(trust, bundles, progress).then(() => tell(progress));
      return url && key ? fromAddress(url, key, told) : fromFolder(data ?? "", key, told);
    });
  const write = writerTo(out);
  const findings =
    key && format === "csv" ? await writeCsv(source, key, write) : await writeAge(source, write);
  await write("report.txt", reportOf(findings));

  console.log([`Wrote ${findings.summary} to ${out}.`, ...findings.notes].join("\n"));
  for (const line of findings.missing) console.error(`venterom: ${line}`);
  if (findings.missing.length > 0) process.exitCode = 2;
}

function writerTo(folder: string): Write {
  return async (name, content) => {
    try {
      // Health data, so only this user may read it.
      await mkdir(folder, { recursive: true, mode: 0o700 });
      await writeFile(join(folder, name), content, { mode: 0o600 });
    } catch (error) {
      throw new Fault("cannot-write", `Cannot write to ${folder}: ${messageOf(error)}.`);
    }
  };
}

async function writeCsv(source: Source, key: StudyKey, write: Write): Promise<Findings> {
  const reader = new Reader(key.signer.id, key.identity);
  const { trust, bad } = await source((trust, bundles) => reader.take(trust, bundles));
  const reading = await reader.read(trust, [], bad);
  for (const table of studyTables(reading.study, reading.ledger))
    await write(`${table.name}.csv`, csvParts(table));
  const { setAside } = reading.ledger;
  if (setAside.length > 0) await write("set-aside.json", JSON.stringify(setAside, null, 2));
  return findingsOfReading(reading);
}

async function writeAge(source: Source, write: Write): Promise<Findings> {
  const links: Link[] = [];
  const { bad } = await source(async (_, bundles) => {
    for (const { bundle, ...link } of bundles) {
      // In hex, because some file systems ignore case. It tells apart two bundles that share a place.
      const mark = Buffer.from(fromBase64(link.hash)).toString("hex", 0, 4);
      await write(`${link.device}-${String(link.sequence).padStart(6, "0")}-${mark}.age`, payloadOf(bundle));
      links.push(link);
    }
  });
  return findingsOfBundles(links.length, bad, breaksIn(links, bad));
}
