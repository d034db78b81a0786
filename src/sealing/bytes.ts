import { base64urlnopad } from "@scure/base";
import { Fault } from "../base/fault.ts";

export type Bytes = Uint8Array<ArrayBuffer>;

export function utf8(text: string): Bytes {
  return new TextEncoder().encode(text);
}

interface Base64 {
  encode(bytes: Uint8Array): string;
  decode(text: string): Uint8Array;
}

/** Every sealed byte passes through here, and the platform's own coder is many times the faster. */
function fastestBase64(): Base64 {
  if (typeof Buffer === "function") {
    return {
      encode: (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64url"),
      decode: (text) => new Uint8Array(Buffer.from(text, "base64url")),
    };
  }
  if (typeof Uint8Array.fromBase64 !== "function") return base64urlnopad;
  return {
    encode: (bytes) => bytes.toBase64({ alphabet: "base64url", omitPadding: true }),
    decode: (text) => Uint8Array.fromBase64(text, { alphabet: "base64url" }),
  };
}
const base64 = fastestBase64();

export function toBase64(bytes: Uint8Array | ArrayBuffer): string {
  return base64.encode(bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes));
}

/** Strict, so that two different texts never stand for the same bytes. */
export function fromBase64(text: string): Bytes {
  try {
    const bytes = base64.decode(text);
    if (base64.encode(bytes) === text) return bytes as Bytes;
  } catch {
    // Reported below, as is a text that only a lenient coder takes.
  }
  throw new Fault("malformed", "It is damaged: a part that should be base64url is not.");
}

export async function hashOf(data: string | Bytes): Promise<string> {
  return toBase64(await crypto.subtle.digest("SHA-256", typeof data === "string" ? utf8(data) : data));
}

export function randomBytes(count: number): Bytes {
  return crypto.getRandomValues(new Uint8Array(count));
}

/** Notepad adds a byte-order mark, or saves as UTF-16. */
export function textOfFile(file: Uint8Array): string {
  return new TextDecoder(file[0] === 0xff ? "utf-16le" : file[0] === 0xfe ? "utf-16be" : "utf-8").decode(
    file,
  );
}
