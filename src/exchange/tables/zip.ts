import { strToU8, Zip, ZipDeflate } from "fflate";

/** A ZIP archive in pieces, so that no file in it is ever in memory whole. */
export function* zipChunks(
  files: Iterable<{ name: string; chunks: Iterable<string | Uint8Array> }>,
  changed = new Date(),
): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for (const { name, chunks } of files) {
    const file = new ZipDeflate(name, { level: 3 });
    file.mtime = changed;
    zip.add(file);
    for (const chunk of chunks) {
      file.push(typeof chunk === "string" ? strToU8(chunk) : chunk);
      yield* ready.splice(0);
    }
    file.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
