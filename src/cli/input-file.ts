import { randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import { type FileHandle, open, stat, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Fault, messageOf } from "../base/fault.ts";
import type { Source } from "../exchange/tables/source.ts";

export interface InputFile extends Source {
  close(): Promise<void>;
}

const chunkSize = 32 * 1024;

/** Opens a file or a pipe so that it can be read more than once. The path "-" is `stdin`. */
export async function openInput(path: string, stdin: AsyncIterable<Uint8Array>): Promise<InputFile> {
  const isStdin = path === "-" || path === "/dev/stdin";
  const name = isStdin ? "Standard input" : path;
  let file: FileHandle;
  try {
    if (isStdin) file = await spool(name, stdin);
    else if ((await stat(path)).isFile()) file = await open(path);
    else file = await spool(name, createReadStream(path));
  } catch (error) {
    throw unreadable(name, error);
  }
  // Stopping at this size keeps rows that are appended meanwhile, and so unchecked, out of a later pass.
  const { size } = await file.stat();

  return {
    name,
    close: () => file.close(),
    async *chunks() {
      for (let position = 0; position < size; ) {
        const buffer = new Uint8Array(Math.min(chunkSize, size - position));
        const { bytesRead } = await file.read(buffer, 0, buffer.length, position).catch((error: unknown) => {
          throw unreadable(name, error);
        });
        if (bytesRead === 0) throw unreadable(name, "it became shorter while it was being read");
        position += bytesRead;
        yield buffer.subarray(0, bytesRead);
      }
    },
  };
}

async function spool(name: string, stream: AsyncIterable<Uint8Array>): Promise<FileHandle> {
  const noRoom = (error: unknown): never => {
    throw unreadable(name, `there is no place for a working copy in ${tmpdir()} (${messageOf(error)})`);
  };
  const path = join(tmpdir(), `venterom-${randomUUID()}`);
  const file = await open(path, "wx+", 0o600).catch(noRoom);
  try {
    // The copy will hold health data. Without a name, it is gone however this process ends.
    await unlink(path);
    for await (const chunk of stream) await file.appendFile(chunk).catch(noRoom);
    return file;
  } catch (error) {
    await file.close();
    throw error;
  }
}

const reasons: Record<string, string> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder, not a file",
  EACCES: "you do not have permission",
};

function unreadable(file: string, error: unknown): Fault {
  if (error instanceof Fault) return error;
  const reason =
    (error instanceof Error && "code" in error && reasons[String(error.code)]) || messageOf(error);
  return new Fault("unreadable-file", `${file} cannot be read: ${reason}.`, { file });
}
