import { armor } from "age-encryption";
import { describe, expect, test } from "vitest";
import { needsPassphrase, newStudyKey, readKeyFile, writeKeyFile } from "./study-key.ts";

const key = await newStudyKey();
const plain = await writeKeyFile(key);
const passphrase = "blåbær 膝";
const locked = await writeKeyFile(key, passphrase);

const same = { signer: { id: key.signer.id }, identity: key.identity, recipient: key.recipient };
const changedAt = (text, at) => `${text.slice(0, at)}${text[at] === "Q" ? "P" : "Q"}${text.slice(at + 1)}`;
const notepad = (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`;
const mail = (text) => `\n${text.replaceAll("\n", " \r\n\r\n  ")}`;

describe("a key file without a passphrase", () => {
  test.each([
    ["as written", Buffer.from(plain)],
    ["saved by Notepad", Buffer.from(notepad(plain))],
    ["saved as UTF-16", Buffer.from(notepad(plain), "utf16le")],
    ["saved as big-endian UTF-16", Buffer.from(notepad(plain), "utf16le").swap16()],
    ["indented and spaced out by mail", Buffer.from(mail(plain))],
    ["wrapped by mail", Buffer.from(plain.replace("signing-key: ", "signing-key:\n"))],
  ])("opens %s", async (_, file) => {
    expect(needsPassphrase(file)).toBe(false);
    expect(await readKeyFile(file)).toMatchObject(same);
  });

  const signing = plain.indexOf(key.signer.publicKey);
  test.each([
    ["is empty", "", "not-a-key"],
    ["is a plain age key", key.identity, "not-a-key"],
    ["has a newer format", plain.replace("format: 1", "format: 2"), "newer-format"],
    ["ends before its signing key", plain.slice(0, plain.indexOf("# signing-key")), "damaged-key"],
    ["ends within its identity", plain.slice(0, -10), "damaged-key"],
    ["has a changed identity", changedAt(plain, plain.length - 20), "damaged-key"],
    ["has a changed first letter in its public key", changedAt(plain, signing), "damaged-key"],
    ["has a changed public key", changedAt(plain, signing + 20), "damaged-key"],
    ["has a changed private key", changedAt(plain, signing + 100), "damaged-key"],
  ])("is refused when it %s", (_, text, code) =>
    expect(readKeyFile(Buffer.from(text))).rejects.toMatchObject({ code }),
  );
});

describe("a key file under a passphrase", () => {
  test("shows nothing of the key, and asks for the passphrase", () => {
    expect(Buffer.from(armor.decode(locked)).toString("latin1")).not.toMatch(/AGE-SECRET-KEY|signing-key/);
    expect(needsPassphrase(Buffer.from(locked))).toBe(true);
  });

  test("opens after mail and Notepad, on a keyboard that types å as two code points", async () => {
    const file = Buffer.from(notepad(mail(locked)), "utf16le");
    expect(await readKeyFile(file, passphrase.normalize("NFD"))).toMatchObject(same);
  });

  test("opens in age's binary form", async () => {
    expect(await readKeyFile(armor.decode(locked), passphrase)).toMatchObject(same);
  });

  test.each([
    ["a wrong passphrase", locked, "Blåbær 膝", "wrong-passphrase"],
    ["a changed letter", changedAt(locked, locked.indexOf("\n", 400) + 5), passphrase, "damaged-key"],
    ["a lost end", locked.slice(0, 300), passphrase, "damaged-key"],
  ])("tells %s by name", (_, text, typed, code) =>
    expect(readKeyFile(Buffer.from(text), typed)).rejects.toMatchObject({ code }),
  );
});
