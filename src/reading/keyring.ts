import { bech32 } from "@scure/base";
import { Decrypter, identityToRecipient } from "age-encryption";
import * as v from "valibot";
import { Fault, parseJson } from "../base/fault.ts";
import { fromBase64 } from "../sealing/bytes.ts";
import { type CheckedBundle, withoutContents } from "../sealing/envelope.ts";
import { checkRecordCount } from "../sealing/seal.ts";
import type { Trust } from "../sealing/trust.ts";
import { RawRecord } from "../study/records/records.ts";

const AudienceKey = v.object({ audience: v.string(), generation: v.number(), identity: v.string() });
export type AudienceKey = v.InferOutput<typeof AudienceKey>;

const Grant = v.object({ format: v.literal(1), keys: v.array(AudienceKey) });
// Records are checked without being copied, since a copy takes more room than what JSON.parse made.
const Payload = v.object({
  format: v.literal(1),
  records: v.array(v.custom<RawRecord>((input) => v.is(RawRecord, input), "Expected a record")),
});

// What comes before an X25519 private key in PKCS #8 (RFC 8410).
const pkcs8Head = [
  0x30, 0x2e, 0x02, 0x01, 0x00, 0x30, 0x05, 0x06, 0x03, 0x2b, 0x65, 0x6e, 0x04, 0x22, 0x04, 0x20,
];

/** Given text, age imports the key again for each file, which costs as much as all the rest. */
async function imported(identity: string): Promise<CryptoKey | string> {
  try {
    const pkcs8 = new Uint8Array([...pkcs8Head, ...bech32.decodeToBytes(identity).bytes]);
    const key = await crypto.subtle.importKey("pkcs8", pkcs8, "X25519", false, ["deriveBits"]);
    await identityToRecipient(key);
    return key;
  } catch {
    // An older browser has no X25519, and age then does the sums itself.
    return identity;
  }
}

function streamOf(bytes: Uint8Array): ReadableStream<Uint8Array> {
  return new ReadableStream({
    start(stream) {
      stream.enqueue(bytes);
      stream.close();
    },
  });
}

async function textIn(stream: ReadableStream<Uint8Array>): Promise<string> {
  const [reader, decoder] = [stream.getReader(), new TextDecoder()];
  let text = "";
  for (let part = await reader.read(); !part.done; part = await reader.read())
    text += decoder.decode(part.value, { stream: true });
  return text + decoder.decode();
}

/** The age identities that someone holds, and what they can open with them. */
export class Keyring {
  #decrypter: Promise<Decrypter> | undefined;

  constructor(readonly identities: readonly string[]) {}

  /** Decrypts an age file. It gives null if the file is not for any of these keys, or is damaged. */
  async textOf(sealed: string): Promise<string | null> {
    this.#decrypter ??= Promise.all(this.identities.map(imported)).then((keys) => {
      const decrypter = new Decrypter();
      for (const key of keys) decrypter.addIdentity(key);
      return decrypter;
    });
    try {
      // Given bytes, age reads its result through a `Response`, which is slow for one so small.
      return await textIn(await (await this.#decrypter).decrypt(streamOf(fromBase64(sealed))));
    } catch {
      return null;
    }
  }

  async openText(sealed: string, what: string): Promise<string> {
    return (await this.textOf(sealed)) ?? cannotOpen(what);
  }

  async open<S extends v.GenericSchema>(schema: S, sealed: string, what: string) {
    return parseJson(schema, await this.openText(sealed, what), what);
  }
}

function cannotOpen(what: string): never {
  throw new Fault("cannot-open", `${what} cannot be opened with this key.`);
}

/** `text` is what decrypting the bundle's payload gave. */
export function recordsIn({ bundle, device }: CheckedBundle, text: string | null): RawRecord[] {
  if (bundle.payload === null) throw withoutContents();
  const { records } = parseJson(Payload, text ?? cannotOpen("The bundle"), "The bundle");
  checkRecordCount(records.length);
  // age does not say who sealed it, and one device could sign a payload copied from another.
  if (records.every((record) => record.device === device)) return records;
  throw new Fault("foreign-record", "The bundle holds a record that another device wrote.");
}

/** Every generation of every audience key granted to a device, or to the study's key holder. */
export async function grantedKeys(holder: string, identity: string, trust: Trust): Promise<AudienceKey[]> {
  const keyring = new Keyring([identity]);
  const grants = trust.all("grant").filter((grant) => grant.holder === holder);
  const opened = await Promise.all(grants.map(({ sealed }) => keyring.open(Grant, sealed, "A key grant")));
  return opened.flatMap(({ keys }) => keys);
}
