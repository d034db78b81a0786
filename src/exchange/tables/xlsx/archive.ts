import { Inflate } from "fflate";
import { passwordProtected } from "../file-kind.ts";
import type { Source } from "../source.ts";
import { checkLimit, damaged } from "./faults.ts";

export interface ArchiveEntry {
  /** The archive's name, for messages. */
  file: string;
  path: string;
  /** Unpacked. Reading stops with a fault as soon as this proves untrue. */
  size: number;
  chunks(): Generator<Uint8Array>;
}

/** By path in lower case. */
export type Archive = ReadonlyMap<string, ArchiveEntry>;

interface Entry extends Omit<ArchiveEntry, "chunks"> {
  deflated: boolean;
  checksum: number;
  packed: Uint8Array;
}

const inZip64 = 0xffffffff;
// Deflate can grow a thousandfold, so this bounds what one step unpacks.
const stepBytes = 4096;

/** fflate's own readers check no checksum, and either unpack a part whole or guess where it ends. */
export async function openArchive(source: Source): Promise<Archive> {
  const bytes = await bytesOf(source);
  const parts = new Map<string, ArchiveEntry>();
  try {
    for (const entry of entriesIn(source.name, bytes)) {
      const { file, path, size } = entry;
      parts.set(path.toLowerCase(), { file, path, size, chunks: () => unpacked(entry) });
    }
  } catch (error) {
    throw error instanceof RangeError ? damaged(source.name, "its list of contents is broken") : error;
  }
  return parts;
}

async function bytesOf(source: Source): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of source.chunks()) {
    size += chunk.length;
    checkLimit(source.name, "bytes", size);
    chunks.push(chunk);
  }
  const bytes = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** The offsets are those of PKWARE's APPNOTE.TXT, section 4.3. */
function* entriesIn(file: string, bytes: Uint8Array): Generator<Entry> {
  const view = new DataView(bytes.buffer);
  const u16 = (at: number) => view.getUint16(at, true);
  const u32 = (at: number) => view.getUint32(at, true);
  const u64 = (at: number) => Number(view.getBigUint64(at, true));

  let end = bytes.length - 22;
  while (end >= 0 && u32(end) !== 0x06054b50) end--;
  if (end < 0) throw damaged(file, "it is cut short");
  const end64 = end >= 20 && u32(end - 20) === 0x07064b50 ? u64(end - 12) : undefined;
  let at = end64 === undefined ? u32(end + 16) : u64(end64 + 48);

  for (let left = end64 === undefined ? u16(end + 10) : u32(end64 + 32); left > 0; left--) {
    if (u32(at) !== 0x02014b50) throw new RangeError();
    if (u16(at + 8) & 1) throw passwordProtected(file);
    const extras = at + 46 + u16(at + 28);
    const extrasEnd = extras + u16(at + 30);
    let wide = extras;
    while (wide < extrasEnd && u16(wide) !== 1) wide += 4 + u16(wide + 2);
    wide += 4;
    const widened = (value: number) => {
      if (value !== inZip64) return value;
      wide += 8;
      return u64(wide - 8);
    };
    const size = widened(u32(at + 24));
    const packedSize = widened(u32(at + 20));
    const local = widened(u32(at + 42));
    const start = local + 30 + u16(local + 26) + u16(local + 28);
    yield {
      file,
      path: new TextDecoder().decode(bytes.subarray(at + 46, extras)).replaceAll("\\", "/"),
      size,
      deflated: u16(at + 10) !== 0,
      checksum: u32(at + 16),
      packed: bytes.subarray(start, start + packedSize),
    };
    at = extrasEnd + u16(at + 32);
  }
}

function* unpacked({ file, path, size, deflated, checksum, packed }: Entry): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const inflate = new Inflate((chunk) => ready.push(chunk));
  let length = 0;
  let crc = 0;
  for (let at = 0; at < packed.length; at += stepBytes) {
    const step = packed.subarray(at, at + stepBytes);
    try {
      if (deflated) inflate.push(step, at + stepBytes >= packed.length);
      else ready.push(step);
    } catch {
      throw damaged(file, `${path} cannot be unpacked`);
    }
    for (const chunk of ready.splice(0)) {
      length += chunk.length;
      if (length > size) throw damaged(file, `${path} is larger than it claims`);
      crc = crc32(chunk, crc);
      yield chunk;
    }
  }
  if (crc !== checksum) throw damaged(file, `${path} does not match its checksum`);
}

const crcTable = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crc32(bytes: Uint8Array, before: number): number {
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++)
    crc = (crcTable[(crc ^ (bytes[at] ?? 0)) & 255] ?? 0) ^ (crc >>> 8);
  return ~crc >>> 0;
}
