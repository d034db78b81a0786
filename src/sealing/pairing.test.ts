import { expect, test } from "vitest";
import { CodeSecret, newCode } from "./pairing.ts";

const code = "01AB-CDEF-GHJK-MNPQ-RSTV-WXYZ";
const idOf = async (typed) => (await CodeSecret.of(typed)).id;

test("a new code is six groups of four, without the letters that look like digits", () => {
  expect(newCode()).toMatch(/^([0-9A-HJKMNP-TV-Z]{4}-){5}[0-9A-HJKMNP-TV-Z]{4}$/);
  expect(newCode()).not.toBe(newCode());
});

test.each([
  "01ab-cdef-ghjk-mnpq-rstv-wxyz",
  " 01AB CDEF GHJK MNPQ RSTV WXYZ\n",
  "01ABCDEFGHJKMNPQRSTVWXYZ",
  "OIAB–CDEF—GHJK-MNPQ-RSTV-WXYZ",
  "olab-cdef-ghjk-mnpq-rstv-wxyz",
  "０１ＡＢーＣＤＥＦ－ＧＨＪＫ−ＭＮＰＱ　ＲＳＴＶーＷＸＹＺ",
])("%j is the same code", async (typed) => expect(await idOf(typed)).toBe(await idOf(code)));

test.each(["", code.slice(1), `${code}0`, code.replace("A", "U"), code.replace("A", "Å")])(
  "%j is called mistyped",
  (typed) => expect(idOf(typed)).rejects.toMatchObject({ code: "mistyped-code" }),
);

test("a proof holds only for its code, its side and its text", async () => {
  const secret = await CodeSecret.of(code);
  const other = await CodeSecret.of(code.replace("Z", "Y"));
  const proof = await secret.prove("study", "key");
  expect(await secret.proves(proof, "study", "key")).toBe(true);
  expect(await other.proves(proof, "study", "key")).toBe(false);
  expect(await secret.proves(proof, "device", "key")).toBe(false);
  expect(await secret.proves(proof, "study", "other key")).toBe(false);
  expect(await secret.proves("not base64!", "study", "key")).toBe(false);
});
