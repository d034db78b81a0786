import { Encrypter, generateX25519Identity, identityToRecipient } from "age-encryption";
import { Fault } from "../base/fault.ts";
import { limits, MiB } from "../base/limits.ts";
import type { RawRecord } from "../study/records/records.ts";
import { toBase64, utf8 } from "./bytes.ts";
import type { Trust } from "./trust.ts";

export async function newIdentity(): Promise<{ identity: string; recipient: string }> {
  const identity = await generateX25519Identity();
  return { identity, recipient: await identityToRecipient(identity) };
}

export async function sealTo(recipients: readonly string[], content: string | Uint8Array): Promise<string> {
  const encrypter = new Encrypter();
  for (const recipient of recipients) encrypter.addRecipient(recipient);
  return toBase64(await encrypter.encrypt(content));
}

const sizeStep = 1024;

export function checkRecordCount(count: number): void {
  const most = limits.recordsPerBundle;
  if (count > most) {
    throw new Fault("too-many-records", `A bundle may hold ${most} records, and this one has ${count}.`, {
      count,
      most,
    });
  }
}

export async function sealRecords(
  records: readonly RawRecord[],
  audience: string,
  trust: Trust,
): Promise<string> {
  checkRecordCount(records.length);
  // Padded with spaces, so that the size says little about how many items were answered.
  const text = utf8(JSON.stringify({ format: 1, records }));
  if (text.length > limits.bundleBytes) {
    const most = limits.bundleBytes / MiB;
    throw new Fault("bundle-too-large", `A bundle may hold ${most} MiB, and these records take more.`, {
      most,
    });
  }
  const padded = new Uint8Array(Math.ceil(text.length / sizeStep) * sizeStep).fill(0x20);
  padded.set(text);
  return sealTo(trust.recipientsOf(audience), padded);
}
