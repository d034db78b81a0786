/** A file that can be read from its start any number of times, so that none has to be held in memory. */
export interface Source {
  /** What messages call it. */
  name: string;
  /** The first chunk holds at least the first kilobyte, or the whole of a smaller file. */
  chunks(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** The first bytes, one character each. */
export async function startOf(source: Source): Promise<string> {
  for await (const chunk of source.chunks()) return String.fromCharCode(...chunk.subarray(0, 1024));
  return "";
}
