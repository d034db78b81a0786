import { Parser } from "saxen";
import { MiB } from "../../../base/limits.ts";
import type { ArchiveEntry } from "./archive.ts";
import { checkLimit, damaged } from "./faults.ts";

export type Attributes = Readonly<Record<string, string>>;

/** Element names come without their prefix. Attributes come as written; `unescaped` reads them. */
export interface Listener {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

const pieceBytes = 16 * 1024;
const deepest = 64;

/** Parses a part, pausing after each small piece so that the caller can hand on what it has gathered. */
export function* walk(part: ArchiveEntry, listener: Listener): Generator<void> {
  const broken = () => damaged(part.file, `${part.path} is not valid XML`);
  const local = (name: string) => name.slice(name.indexOf(":") + 1);
  let depth = 0;
  let sinceTag = 0;
  const parser = new Parser()
    .on("openTag", (name, attributes) => {
      if (++depth > deepest) throw broken();
      sinceTag = 0;
      listener.open(local(name), attributes);
    })
    .on("closeTag", (name) => {
      depth--;
      listener.close?.(local(name));
    })
    .on("text", (text) => listener.text?.(unescaped(text)))
    .on("cdata", (text) => listener.text?.(text))
    .on("error", () => {
      throw broken();
    });

  const decoder = new TextDecoder();
  let rest = "";
  for (const chunk of part.chunks()) {
    for (let at = 0; at < chunk.length; at += pieceBytes) {
      const piece = decoder.decode(chunk.subarray(at, at + pieceBytes), { stream: true });
      sinceTag += piece.length;
      if (sinceTag > MiB) throw broken();
      rest += piece;
      // saxen takes a ">" in an attribute for the end of its tag, if the piece ends inside that attribute.
      const lastTag = Math.max(0, rest.lastIndexOf("<"));
      parser.write(rest.slice(0, lastTag));
      rest = rest.slice(lastTag);
      yield;
    }
  }
  parser.write(rest).end();
  yield;
}

export function walkWhole(part: ArchiveEntry, listener: Listener): void {
  checkLimit(part.file, "heldBytes", part.size);
  for (const _ of walk(part, listener));
}

const entities: Attributes = { amp: "&", apos: "'", gt: ">", lt: "<", quot: '"' };

/** saxen's own decoder garbles characters past U+FFFF, such as the 𠮷 in some Japanese names. */
export function unescaped(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(amp|apos|gt|lt|quot|#\d+|#x[\da-fA-F]+);/g, (entity, name: string) => {
    const code = Number(name.replace("#", "0"));
    return entities[name] ?? (code <= 0x10ffff ? String.fromCodePoint(code) : entity);
  });
}
