import { createPrivateKey, type KeyObject, X509Certificate } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createSecureContext } from "node:tls";
import { Fault, messageOf } from "../../base/fault.ts";
import { type Credentials, dayOf } from "./credentials.ts";
import { pemBlocks } from "./pem.ts";

/** Refuses, with the reason, what a tablet would refuse without one. */
export async function readOwnCertificate(certPath: string, keyPath: string, now: Date): Promise<Credentials> {
  const certificates = certificatesIn(await read(certPath, "certificate"), certPath);
  const key = keyIn(await read(keyPath, "key"), keyPath);
  const leaf = certificates.find((certificate) => certificate.checkPrivateKey(key));
  if (!leaf) {
    throw new Fault(
      "tls-mismatch",
      `The key in ${keyPath} does not belong to the certificate in ${certPath}. Use the key that the certificate was requested with.`,
    );
  }
  checkUsable(leaf, certPath, now);
  const credentials = {
    key: key.export({ type: "pkcs8", format: "pem" }).toString(),
    cert: [leaf, ...certificates.filter((other) => other !== leaf)].join(""),
  };
  try {
    createSecureContext(credentials);
  } catch (error) {
    throw new Fault("tls-unusable", `${certPath} cannot be used: ${messageOf(error)}. Ask for a new one.`);
  }
  return { ...credentials, leaf };
}

function codeOf(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

function read(path: string, what: string): Promise<Buffer> {
  const reasons: Record<string, string> = {
    ENOENT: "there is no such file",
    EISDIR: "it is a folder, not a file",
    EACCES: "this user does not have permission",
  };
  return readFile(path).catch((error: unknown) => {
    const reason = reasons[codeOf(error)] ?? messageOf(error);
    throw new Fault("tls-unreadable", `The ${what} ${path} cannot be read: ${reason}.`);
  });
}

function certificatesIn(file: Buffer, path: string): X509Certificate[] {
  const blocks = pemBlocks(file).filter(({ label }) => label === "CERTIFICATE");
  try {
    return blocks.length > 0
      ? blocks.map(({ text }) => new X509Certificate(text))
      : [new X509Certificate(file)];
  } catch {
    const advice = /\.(pfx|p12)$/i.test(path)
      ? `Convert it with: openssl pkcs12 -in ${path} -nodes -out venterom.pem`
      : "--tls-cert takes a certificate in PEM or DER form.";
    throw new Fault("tls-no-certificate", `${path} holds no certificate, or a damaged one. ${advice}`);
  }
}

function keyIn(file: Buffer, path: string): KeyObject {
  const block = pemBlocks(file).find(({ label }) => label.endsWith("PRIVATE KEY"));
  const locked = new Fault(
    "tls-passphrase",
    `The key in ${path} has a passphrase, which nobody can type when the server restarts. Make a copy without one: openssl pkey -in ${path} -out venterom.key`,
  );
  if (block && /ENCRYPTED( PRIVATE KEY-|\n)/.test(block.text)) throw locked;
  const readings = block
    ? [block.text]
    : (["pkcs8", "pkcs1", "sec1"] as const).map((type) => ({ key: file, format: "der" as const, type }));
  for (const reading of readings) {
    try {
      return createPrivateKey(reading);
    } catch (error) {
      if (codeOf(error) === "ERR_MISSING_PASSPHRASE") throw locked;
    }
  }
  throw new Fault(
    "tls-no-key",
    `${path} holds no private key, or a damaged one. Name the key's file with --tls-key.`,
  );
}

function checkUsable(leaf: X509Certificate, path: string, now: Date): void {
  if (now > new Date(leaf.validTo)) {
    throw new Fault("tls-expired", `The certificate in ${path} expired on ${dayOf(leaf.validTo)}. Renew it.`);
  }
  if (now < new Date(leaf.validFrom)) {
    throw new Fault(
      "tls-early",
      `The certificate in ${path} is not valid until ${dayOf(leaf.validFrom)}. Check this computer's clock.`,
    );
  }
  if (!leaf.subjectAltName) {
    throw new Fault(
      "tls-no-name",
      `The certificate in ${path} has no subject alternative name, so browsers refuse it. Ask for one that has.`,
    );
  }
}
