import "reflect-metadata";
import { createPrivateKey, generateKeyPairSync, KeyObject } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SubjectAlternativeNameExtension, X509CertificateGenerator } from "@peculiar/x509";
import { afterAll, expect, test } from "vitest";
import { prepareHttps } from "./choice.ts";
import { issueCertificate, newAuthority } from "./issuing.ts";
import { readOwnCertificate } from "./own-certificate.ts";
import { renewal } from "./renewal.ts";

const folder = mkdtempSync(join(tmpdir(), "venterom-"));
afterAll(() => rmSync(folder, { recursive: true }));

let files = 0;
function file(content: string | Buffer, name = `file-${files++}`): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const now = new Date();
const inDays = (days: number) => new Date(now.getTime() + days * 86_400_000);
const authority = await newAuthority(["proms.test"], now);
const { cert, key, leaf } = await issueCertificate(authority, now);
const keyObject = createPrivateKey(key);
const windows = (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
const locked = { cipher: "aes-256-cbc", passphrase: "secret" };
const listening = { port: 0, host: "127.0.0.1" };

async function rsaCertificate(names: string[], modulusLength = 2048): Promise<string> {
  const publicExponent = new Uint8Array([1, 0, 1]);
  const algorithm = { name: "RSASSA-PKCS1-v1_5", hash: "SHA-256", modulusLength, publicExponent };
  const keys = await crypto.subtle.generateKey(algorithm, true, ["sign", "verify"]);
  const alternatives = names.map((value) => ({ type: "dns" as const, value }));
  const certificate = await X509CertificateGenerator.createSelfSigned({
    name: "CN=proms.test",
    keys,
    notBefore: inDays(-1),
    extensions: names.length > 0 ? [new SubjectAlternativeNameExtension(alternatives)] : [],
  });
  return `${certificate.toString("pem")}\n${KeyObject.from(keys.privateKey).export({ type: "pkcs1", format: "pem" })}`;
}

test.each([
  ["as PEM", cert, key],
  ["with CRLF and a byte order mark", windows(cert), windows(key)],
  ["as UTF-16", Buffer.from(windows(cert), "utf16le"), Buffer.from(windows(key), "utf16le")],
  ["with the chain backwards", authority.issuer + leaf, key],
  ["joined with no line between them", `${leaf}`.trim() + authority.issuer, key],
  ["in one file, among notes", `Bag Attributes\n${key}subject=x\n${cert}`, undefined],
  ["with a traditional key", cert, keyObject.export({ type: "sec1", format: "pem" })],
])("a chain and its key are read %s", async (_, certFile, keyFile) => {
  const path = file(certFile);
  expect(await readOwnCertificate(path, keyFile ? file(keyFile) : path, now)).toMatchObject({ cert, key });
});

test.each(["pkcs8", "sec1"] as const)("a DER certificate is read with a %s key", async (type) => {
  const read = await readOwnCertificate(file(leaf.raw), file(keyObject.export({ type, format: "der" })), now);
  expect(read).toMatchObject({ cert: `${leaf}`, key });
});

const strangersKey = generateKeyPairSync("ed25519").privateKey.export({ type: "pkcs8", format: "pem" });
const weak = file(await rsaCertificate(["proms.test"], 512));
const nameless = file(await rsaCertificate([]));

test.each([
  [/certificate .* no such file/, join(folder, "none"), file(key)],
  [/key .* is a folder/, file(cert), folder],
  [/holds no certificate/, file(""), file(key)],
  [/holds no certificate/, file(key), file(cert)],
  [/holds no certificate, or a damaged one/, file(cert.replace(/\n.{8}/, "\n")), file(key)],
  [/openssl pkcs12/, file(Buffer.from([48, 130, 0, 0]), "exported.PFX"), file(key)],
  [/holds no private key.*--tls-key/, file(cert), file(cert)],
  [/does not belong/, file(cert), file(strangersKey)],
  [/has a passphrase/, file(cert), file(keyObject.export({ type: "pkcs8", format: "pem", ...locked }))],
  [/has a passphrase/, file(cert), file(keyObject.export({ type: "sec1", format: "pem", ...locked }))],
  [/has a passphrase/, file(cert), file(keyObject.export({ type: "pkcs8", format: "der", ...locked }))],
  [/no subject alternative name/, nameless, nameless],
  [/cannot be used: .*too small/, weak, weak],
])("faulty files are refused with %s", async (message, certPath, keyPath) => {
  await expect(readOwnCertificate(certPath, keyPath, now)).rejects.toThrow(message);
});

test("a certificate is refused outside its dates", async () => {
  await expect(readOwnCertificate(file(cert), file(key), inDays(91))).rejects.toThrow(/expired on \d{4}-/);
  await expect(readOwnCertificate(file(cert), file(key), inDays(-31))).rejects.toThrow(/computer's clock/);
});

test("a wildcard certificate needs an address that it covers", async () => {
  const options = { ...listening, tlsCert: file(await rsaCertificate(["*.ward.test"])) };
  const at = (publicUrl?: string) => prepareHttps({ ...options, publicUrl }, folder);
  await expect(at()).rejects.toThrow(/Add --public-url/);
  await expect(at("https://other.test")).rejects.toThrow(/tablets use other\.test/);
  expect(await at("https://proms.ward.test")).toMatchObject({ name: "proms.ward.test" });
});

test("the routine check warns once in a certificate's last three weeks", async () => {
  const https = await prepareHttps({ ...listening, tlsCert: file(cert + key) }, folder);
  const said: string[] = [];
  let day = 0;
  const renew = renewal(
    https,
    expect.unreachable,
    (message) => said.push(message),
    () => inDays(day),
  );
  // It lasts 90 days, so the notice begins on day 69.
  for (day of [68, 70, 71]) await renew("routine");
  expect(said).toEqual([
    expect.stringMatching(/valid until/),
    expect.stringMatching(/^Warning: .* runs out/),
  ]);
});
