import { Fault } from "../../base/fault.ts";
import { notATable } from "./file-kind.ts";
import { type Source, startOf } from "./source.ts";

export interface Encoding {
  /** As `TextDecoder` knows it. */
  label: string;
  /** Judged from the look of the text, which the reader should be told. */
  guessed: boolean;
}

const western = "windows-1252";
const japanese = "shift_jis";

/** A byte-order mark settles the encoding; then comes the one `chosen`; then what the bytes allow. */
export async function encodingOf(source: Source, chosen?: string): Promise<Encoding> {
  const wanted = chosen === undefined ? undefined : labelOf(chosen);
  const start = await startOf(source);
  const label = markedIn(start) ?? wanted ?? unmarkedUtf16(start);
  if (!label?.startsWith("utf-16") && start.includes("\0")) throw notATable(source.name, "binary");
  if (label) return { label, guessed: false };
  if (await isValidAs(source, "utf-8")) return { label: "utf-8", guessed: false };
  return { label: await codePageOf(source), guessed: true };
}

/** The text in pieces, without its byte-order mark. */
export async function* textOf(source: Source, label: string, fatal = true): AsyncGenerator<string> {
  const decoder = new TextDecoder(label, { fatal });
  const decode = (chunk?: Uint8Array) => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw new Fault(
        "wrong-encoding",
        `${source.name} is not valid ${label} text. It is damaged, or in another encoding than that.`,
        { file: source.name, encoding: label },
      );
    }
  };
  for await (const chunk of source.chunks()) yield decode(chunk);
  yield decode();
}

function labelOf(name: string): string {
  try {
    return new TextDecoder(/^(cp932|shift.?jis)$/i.test(name) ? japanese : name).encoding;
  } catch {
    throw new Fault(
      "unknown-encoding",
      `There is no encoding "${name}". Common ones are utf-8, utf-16, ${western} and ${japanese}.`,
      { encoding: name },
    );
  }
}

function markedIn(start: string): string | undefined {
  if (start.startsWith("\xef\xbb\xbf")) return "utf-8";
  if (start.startsWith("\xff\xfe")) return "utf-16le";
  if (start.startsWith("\xfe\xff")) return "utf-16be";
  return undefined;
}

/** Digits and separators have a zero byte in UTF-16, always on the same side. */
function unmarkedUtf16(start: string): string | undefined {
  let little = 0;
  let big = 0;
  for (let at = 0; at + 1 < start.length; at += 2) {
    if (start[at] !== "\0" && start[at + 1] === "\0") little++;
    if (start[at] === "\0" && start[at + 1] !== "\0") big++;
  }
  if (Math.max(little, big) * 8 <= start.length) return undefined;
  return little > big ? "utf-16le" : "utf-16be";
}

// Kana and the common kanji start with a byte that Windows-1252 shows as one of these signs, or not at all.
const leadByte = "[‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]";
const unassigned = /[\x81\x8d\x8f\x90\x9d]/;
const japaneseWord = new RegExp(`${unassigned.source}|(${leadByte}.){2}`);
const accentInWord = /[A-Za-z][À-ÿ]|[À-ÿ][a-z]/;
const privateUse = /[\ue000-\uf8ff]/;
const decodedNonAscii = /[\u0080-\ufffc]/;

async function codePageOf(source: Source): Promise<string> {
  const has = async (label: string, pattern: RegExp) => {
    for await (const text of textOf(source, label, false)) if (pattern.test(text)) return true;
    return false;
  };
  const unclear = (reason: string) =>
    new Fault(
      "unclear-encoding",
      `${source.name} ${reason}. Name its encoding, as in --encoding ${western} or --encoding ${japanese}, ` +
        `or save it as "CSV UTF-8".`,
      { file: source.name },
    );

  if ((await isValidAs(source, japanese)) && !(await has(japanese, privateUse))) {
    if (await has(western, japaneseWord)) return japanese;
    if ((await has(western, new RegExp(leadByte))) || !(await has(western, accentInWord))) {
      throw unclear("is not UTF-8, and reads as both Western and Japanese text");
    }
  }
  if (await has("utf-8", decodedNonAscii))
    throw unclear("is not UTF-8 throughout, so it is damaged or in another encoding");
  if (await has(western, unassigned)) throw unclear("is not UTF-8, Windows-1252 or Shift_JIS");
  return western;
}

async function isValidAs(source: Source, label: string): Promise<boolean> {
  try {
    for await (const _ of textOf(source, label));
    return true;
  } catch (error) {
    if (error instanceof Fault && error.code === "wrong-encoding") return false;
    throw error;
  }
}
