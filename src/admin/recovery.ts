import { base32crockford } from "@scure/base";
import { identityToRecipient } from "age-encryption";
import { Fault } from "../base/fault.ts";
import { Keyring } from "../reading/keyring.ts";
import { utf8 } from "../sealing/bytes.ts";
import { fingerprintOf, type Signed } from "../sealing/signing.ts";
import { checkStatement } from "../sealing/statements.ts";
import { readKeyFile, type StudyKey } from "./study-key.ts";

export const recoveryKeyPrefix = "AGE-SECRET-KEY-1";

export function inGroups(text: string): string[] {
  return text.match(/.{1,4}/g) ?? [];
}

const plain = (typed: string) =>
  typed
    .normalize("NFKC")
    .replace(/[\s\p{Pd}ー−]/gu, "")
    .toUpperCase();

/** The key's alphabet has no B, I, O or 1, so those can only be misreadings. */
const lookAlikes: Record<string, string> = { B: "8", I: "L", O: "0", 1: "L" };

/** Forgives case, spaces, dashes, full-width typing and a prefix left out. The key has a checksum. */
export async function readRecoveryKey(typed: string): Promise<string> {
  const rest = plain(typed).replace(/^AGESECRETKEY[1IL]/, "");
  const identity = recoveryKeyPrefix + rest.replace(/[BIO1]/g, (each) => lookAlikes[each] ?? each);
  try {
    await identityToRecipient(identity);
    return identity;
  } catch {
    throw new Fault("mistyped-recovery-key", "The recovery key has a typing mistake.");
  }
}

export function readFingerprint(typed: string): string {
  try {
    if (plain(typed).length === 32) return base32crockford.encode(base32crockford.decode(plain(typed)));
  } catch {
    // Reported below, like a fingerprint of the wrong length.
  }
  throw new Fault("mistyped-fingerprint", "A fingerprint has 32 letters and digits.");
}

/** Anyone can seal a key of their own to the recovery key, so only the fingerprint tells the true one. */
export async function openKeyCopy(
  { studyKey, keyCopy }: { studyKey: string; keyCopy: Signed },
  identity: string,
  fingerprint: string,
): Promise<StudyKey> {
  if ((await fingerprintOf(studyKey)) !== fingerprint) {
    throw new Fault("wrong-fingerprint", "The collector's study does not have this fingerprint.");
  }
  const { statement } = await checkStatement(keyCopy, studyKey).catch(() => ({ statement: null }));
  if (statement?.kind !== "key-copy") {
    throw new Fault("false-key-copy", "The collector's copy of the study key was not signed by this study.");
  }
  const text = await new Keyring([identity]).openText(statement.sealed, "The key copy").catch(() => {
    throw new Fault("wrong-recovery-key", "This recovery key belongs to another study.");
  });
  return readKeyFile(utf8(text));
}
