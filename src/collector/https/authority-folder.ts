import { createPrivateKey, X509Certificate } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Fault, messageOf } from "../../base/fault.ts";
import { dayOf, namesOf } from "./credentials.ts";
import { type Authority, newAuthority } from "./issuing.ts";

const afresh = (folder: string) =>
  `delete ${folder} to make a new authority, which every tablet must then be told to trust`;

/** Makes the authority on the first start, for `needed` or else `usual`, and never replaces it. */
export async function openAuthority(
  data: string,
  { needed, usual }: { needed: string[]; usual: string[] },
  now: Date,
): Promise<Authority> {
  const folder = join(data, "authority");
  if (!existsSync(folder)) {
    const authority = await newAuthority([...new Set(needed.length > 0 ? needed : usual)], now);
    await save(authority, data, folder).catch((error: unknown) => {
      throw new Fault(
        "cannot-write",
        `Cannot write ${folder}: ${messageOf(error)}. Check the --data folder.`,
      );
    });
  }
  const authority = await load(folder).catch((error: unknown) => {
    throw new Fault(
      "bad-authority",
      `The authority in ${folder} cannot be read (${messageOf(error)}). Restore it from a backup, or ${afresh(folder)}.`,
    );
  });
  const { validFrom, validTo } = new X509Certificate(authority.issuer);
  if (now < new Date(validFrom) || now > new Date(validTo)) {
    throw new Fault(
      "authority-dates",
      `The authority is valid from ${dayOf(validFrom)} to ${dayOf(validTo)}. Check this computer's clock, or ${afresh(folder)}.`,
    );
  }
  const unknown = needed.find((name) => !authority.names.includes(name));
  if (unknown) {
    throw new Fault(
      "other-name",
      `The authority was made for ${authority.names.join(", ")}, and cannot vouch for ${unknown}. Leave that name out, or ${afresh(folder)}.`,
    );
  }
  return authority;
}

/** Through a rename, so that a crash leaves a whole authority or none. */
async function save({ root, issuer, key }: Authority, data: string, folder: string): Promise<void> {
  await mkdir(data, { recursive: true, mode: 0o700 });
  const draft = await mkdtemp(`${folder}-`);
  const files = { "root.crt": root, "issuer.crt": issuer, "issuer.key": key };
  for (const [name, text] of Object.entries(files)) {
    await writeFile(join(draft, name), text, { mode: 0o600, flush: true });
  }
  await rename(draft, folder);
}

async function load(folder: string): Promise<Authority> {
  const read = (name: string) => readFile(join(folder, name), "utf8");
  const [root, issuer, key] = await Promise.all([read("root.crt"), read("issuer.crt"), read("issuer.key")]);
  const certificate = new X509Certificate(issuer);
  const { publicKey } = new X509Certificate(root);
  if (!certificate.verify(publicKey) || !certificate.checkPrivateKey(createPrivateKey(key))) {
    throw new Error("its files do not belong together");
  }
  return { names: namesOf(certificate), root, issuer, key };
}
