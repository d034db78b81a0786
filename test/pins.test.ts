import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import manifest from "../package.json";

test("docs/development.md gives a reason for each exact pin, and for no other package", () => {
  const { dependencies, devDependencies, optionalDependencies } = manifest;
  const pinned = Object.entries({ ...dependencies, ...devDependencies, ...optionalDependencies })
    .filter(([, range]) => /^[=v]?\d+\.\d+\.\d+\S*$/.test(range))
    .map(([name]) => name);

  const docs = readFileSync(new URL("../docs/development.md", import.meta.url), "utf8");
  const section = docs.split(/^## /m).find((text) => text.startsWith("Dependencies"));
  const explained = [...section.matchAll(/^\| `(.+?)` +\| +[^|\s]/gm)].map(([, name]) => name);

  expect(explained.sort()).toEqual(pinned.sort());
});
