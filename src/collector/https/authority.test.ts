import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { connect } from "node:tls";
import { afterEach, beforeEach, expect, test } from "vitest";
import { prepareHttps } from "./choice.ts";
import { issueCertificate, newAuthority } from "./issuing.ts";
import { Listener } from "./listener.ts";

let data: string;
beforeEach(() => {
  data = mkdtempSync(join(tmpdir(), "venterom-"));
});
afterEach(() => rmSync(data, { recursive: true }));

const start = (name?: string[]) => prepareHttps({ port: 0, host: "127.0.0.1", localCa: true, name }, data);
const inDays = (days: number) => new Date(Date.now() + days * 86_400_000);

/** What OpenSSL says when an authority made for `names` has signed a certificate for `claimed`. */
async function verdict(names: string[], claimed: string): Promise<string> {
  const authority = await newAuthority(names, new Date());
  const listener = new Listener(await issueCertificate({ ...authority, names: [claimed] }, new Date()));
  const port = await listener.listen(0, "127.0.0.1");
  const socket = connect({
    port,
    host: "127.0.0.1",
    ca: authority.root,
    checkServerIdentity: () => undefined,
  });
  const outcome = await once(socket, "secureConnect").then(() => "accepted", String);
  socket.destroy();
  await listener.stop();
  return outcome;
}

test.each([
  [["proms.test", "192.0.2.7"], "proms.test", /accepted/],
  [["proms.test", "192.0.2.7"], "192.0.2.7", /accepted/],
  [["2001:db8::7"], "2001:db8::7", /accepted/],
  [["ward", "ward.example.test", "a.ward.example.test"], "a.ward.example.test", /accepted/],
  [["proms.test", "192.0.2.7"], "bank.test", /permitted subtree violation/],
  [["proms.test", "192.0.2.7"], "192.0.2.8", /permitted subtree violation/],
  [["proms.test"], "192.0.2.7", /permitted subtree violation/],
  [["proms.test"], "2001:db8::7", /permitted subtree violation/],
  [["192.0.2.7"], "bank.test", /permitted subtree violation/],
  [["test"], "bank.test", /excluded subtree violation/],
])("an authority for %j that signs for %s: %s", async (names, claimed, expected) => {
  expect(await verdict(names, claimed)).toMatch(expected);
});

test("the authority and its names outlast restarts, with or without --name", async () => {
  const first = await start(["proms.test", "192.0.2.7"]);
  for (const [name, printed] of [
    [undefined, "proms.test"],
    [["192.0.2.7"], "192.0.2.7"],
  ]) {
    const later = await start(name);
    expect(later.authority.fingerprint256).toBe(first.authority.fingerprint256);
    expect(later.credentials.leaf.subjectAltName).toBe("DNS:proms.test, IP Address:192.0.2.7");
    expect(later.name).toBe(printed);
  }
  await expect(start(["new.test"])).rejects.toThrow(/cannot vouch for new\.test.*every tablet/);
});

test.skipIf(process.platform === "win32")("only its owner can read the key", async () => {
  await start();
  expect(statSync(join(data, "authority", "issuer.key")).mode & 0o777).toBe(0o600);
});

test("a damaged authority is reported and not replaced", async () => {
  await start();
  const root = readFileSync(join(data, "authority", "root.crt"));
  for (const key of ["", (await newAuthority(["other.test"], new Date())).key]) {
    writeFileSync(join(data, "authority", "issuer.key"), key);
    await expect(start()).rejects.toThrow(/Restore it from a backup/);
  }
  expect(readFileSync(join(data, "authority", "root.crt"))).toEqual(root);
});

test("the certificate meets Apple's rules, and is renewed long before it runs out", async () => {
  const { credentials, renewed } = await start(["proms.test"]);
  const { keyUsage, validFrom, validTo } = credentials.leaf;
  expect(keyUsage).toEqual(["1.3.6.1.5.5.7.3.1"]);
  expect((Date.parse(validTo) - Date.parse(validFrom)) / 86_400_000).toBeLessThanOrEqual(825);
  expect(await renewed(credentials, inDays(29))).toBe(credentials);
  const next = await renewed(credentials, inDays(31));
  expect(Date.parse(next.leaf.validTo)).toBeGreaterThan(inDays(120).getTime());
});
