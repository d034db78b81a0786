import { armor, Decrypter, Encrypter, identityToRecipient } from "age-encryption";
import { Fault } from "../base/fault.ts";
import { textOfFile } from "../sealing/bytes.ts";
import { newIdentity } from "../sealing/seal.ts";
import { exportSigner, importSigner, isSignedBy, newSigner, type Signer, sign } from "../sealing/signing.ts";

export interface StudyKey {
  /** Its id is the study's id. */
  signer: Signer;
  identity: string;
  recipient: string;
}

export async function newStudyKey(): Promise<StudyKey> {
  return { signer: await newSigner(true), ...(await newIdentity()) };
}

/** An age identity file with the signing key in a comment, so that `age -d -i` takes it as it is. */
export async function writeKeyFile(key: StudyKey, passphrase?: string): Promise<string> {
  const text = [
    "# Venterom study key. Whoever holds it can read every answer in the study.",
    "# format: 1",
    `# study: ${key.signer.id}`,
    `# signing-key: ${await exportSigner(key.signer)}`,
    `${key.identity}\n`,
  ].join("\n");
  if (passphrase === undefined) return text;
  const encrypter = new Encrypter();
  encrypter.setPassphrase(normalised(passphrase));
  return armor.encode(await encrypter.encrypt(text));
}

// "å" is one code point on some keyboards and two on others.
const normalised = (passphrase: string) => passphrase.normalize("NFC");

const armorStart = "-----BEGIN AGE ENCRYPTED FILE-----";
const binaryStart = "age-encryption.org/v1";

/** Mail programs change the line ends. */
function linesOf(file: Uint8Array): string[] {
  const lines = textOfFile(file).split(/[\r\n]+/);
  return lines.map((line) => line.trim()).filter((line) => line !== "");
}

export function needsPassphrase(file: Uint8Array): boolean {
  const [first] = linesOf(file);
  return first === armorStart || first === binaryStart;
}

export async function readKeyFile(file: Uint8Array, passphrase = ""): Promise<StudyKey> {
  const lines = linesOf(needsPassphrase(file) ? await unlock(file, passphrase) : file);
  // Mail programs wrap the signing key's long line at its space.
  const field = (name: string) => lines.join("\n").match(new RegExp(`^#\\s*${name}:\\s*(\\S+)$`, "m"))?.[1];
  const format = field("format");
  if (Number(format) > 1) {
    throw new Fault("newer-format", `The key file has format ${format}, which is newer than this Venterom.`);
  }
  if (format !== "1") throw new Fault("not-a-key", "This is not a Venterom key file.");
  const identity = lines.find((line) => line.startsWith("AGE-SECRET-KEY-")) ?? "";
  try {
    const signer = await importSigner(field("signing-key") ?? "");
    const recipient = await identityToRecipient(identity);
    // The signing key has no checksum, and not every WebCrypto checks that its halves belong together.
    const trial = await sign({ kind: "trial", format: 1 }, signer);
    if (await isSignedBy(trial, signer.publicKey)) return { signer, identity, recipient };
  } catch {
    // Reported below, like a key that cannot sign.
  }
  throw damaged();
}

const damaged = () => new Fault("damaged-key", "The key file is damaged. Use another copy of it.");

async function unlock(file: Uint8Array, passphrase: string): Promise<Uint8Array> {
  const lines = linesOf(file);
  const decrypter = new Decrypter();
  decrypter.addPassphrase(normalised(passphrase));
  try {
    return await decrypter.decrypt(lines[0] === armorStart ? armor.decode(lines.join("\n")) : file);
  } catch (error) {
    // The library tells its errors apart only by their text.
    if (!String(error).includes("no identity matched")) throw damaged();
    throw new Fault("wrong-passphrase", "The passphrase does not open this key file.");
  }
}
