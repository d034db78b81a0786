import { expect, test } from "vitest";
import { isOlderVersion } from "./version.ts";

test("versions compare by number", () => {
  expect([
    isOlderVersion("0.9.0", "0.10.0"),
    isOlderVersion("0.10.0", "0.9.0"),
    isOlderVersion("1.0.0", "1.0.0"),
  ]).toEqual([true, false, false]);
});
