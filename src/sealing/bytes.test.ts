import { expect, test } from "vitest";
import { fromBase64, toBase64 } from "./bytes.ts";

test("base64url has no padding, also for a part of a larger buffer", () => {
  const bytes = new Uint8Array([0, 0xfb, 0xff, 0]).subarray(1, 3);
  // 111110 111111 1111(00) = 62, 63, 60
  expect(toBase64(bytes)).toBe("-_8");
  expect(fromBase64("-_8")).toEqual(new Uint8Array([0xfb, 0xff]));
});

test.each(["-_8=", "+/8", "-_9", "-_ 8", "-_8\n", "-_8æ", "-"])(
  "%j does not pass for the same bytes",
  (text) => {
    expect(() => fromBase64(text)).toThrow("should be base64url");
  },
);
