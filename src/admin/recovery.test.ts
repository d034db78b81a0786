import { expect, test } from "vitest";
import { readFingerprint, readRecoveryKey } from "./recovery.ts";

// The identity whose 32 bytes are all 0x42.
const key = "AGE-SECRET-KEY-1GFPYYSJZGFPYYSJZGFPYYSJZGFPYYSJZGFPYYSJZGFPYYSJZGFPQ4EGAEX";
const fullWidth = (text) =>
  text.replace(/[!-~]/g, (each) => String.fromCharCode(each.charCodeAt(0) + 0xfee0));

test.each([
  ["in small letters", key.toLowerCase()],
  ["in groups", key.replace(/.{4}/g, "$& ")],
  ["without its prefix", key.slice(16)],
  ["in full width", fullWidth(key).replaceAll("－", "ー")],
  ["with I for the prefix's 1", key.replace("1", "I")],
])("a recovery key is read %s", async (_, typed) => {
  expect(await readRecoveryKey(typed)).toBe(key);
});

test.each(["", key.slice(0, -1), key.replace("Q4", "4Q")])("%j is a mistyped recovery key", async (typed) => {
  await expect(readRecoveryKey(typed)).rejects.toMatchObject({ code: "mistyped-recovery-key" });
});

test("a fingerprint forgives case, spaces, and O or l for a digit, but not a missing character", () => {
  expect(readFingerprint("ol23 4567 89ab cdef ghjk mnpq rstv wxyz")).toBe("0123456789ABCDEFGHJKMNPQRSTVWXYZ");
  expect(() => readFingerprint("123456789ABCDEFGHJKMNPQRSTVWXYZ")).toThrow("32 letters and digits");
});
