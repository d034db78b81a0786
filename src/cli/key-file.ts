import { readFile } from "node:fs/promises";
import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { needsPassphrase, readKeyFile, type StudyKey } from "../admin/study-key.ts";
import { Fault, messageOf } from "../base/fault.ts";

export async function loadKey(path: string): Promise<StudyKey> {
  const file = await readFile(path).catch((error: unknown) => {
    const missing = error instanceof Error && "code" in error && error.code === "ENOENT";
    throw new Fault(
      "no-key",
      missing ? `There is no key file ${path}.` : `Cannot read ${path}: ${messageOf(error)}.`,
    );
  });
  const passphrase = needsPassphrase(file) ? (process.env.VENTEROM_PASSPHRASE ?? (await ask(path))) : "";
  return readKeyFile(file, passphrase).catch((error: unknown) => {
    throw error instanceof Fault ? new Fault(error.code, `${path}: ${error.message}`) : error;
  });
}

async function ask(path: string): Promise<string> {
  if (!process.stdin.isTTY) {
    throw new Fault(
      "no-passphrase",
      `${path} needs a passphrase. Run this in a terminal, or set VENTEROM_PASSPHRASE.`,
    );
  }
  process.stderr.write(`Passphrase for ${path}: `);
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output: nowhere, terminal: true });
  try {
    return await lines.question("");
  } finally {
    lines.close();
    process.stderr.write("\n");
  }
}
