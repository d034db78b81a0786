// The docs repeat some things that the code decides. These tests hold the two equal.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { limits, MiB } from "../src/base/limits.ts";
import { exportCommand } from "../src/cli/export.ts";
import { measureCommand } from "../src/cli/measure.ts";
import { scoreCommand } from "../src/cli/score.ts";
import { serveCommand } from "../src/cli/serve.ts";

const read = (path) => readFileSync(path, "utf8");
const pages = [
  "README.md",
  ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
const rowsIn = (text) =>
  text.split(/\r?\n/).flatMap((line) =>
    line.startsWith("|")
      ? [
          line
            .split("|")
            .slice(1, -1)
            .map((cell) => cell.trim()),
        ]
      : [],
  );
const flagsIn = (text) => [...new Set(text.match(/--[a-z][a-z-]*/g))].sort();

test.each([
  ["docs/hospital-it.md", serveCommand()],
  ["docs/scoring.md", scoreCommand()],
  ["docs/measure.md", measureCommand()],
])("the table in %s has the command's flags, and no others", (page, command) => {
  const documented = rowsIn(read(page)).flatMap(([first]) => (first.startsWith("`--") ? flagsIn(first) : []));
  expect(documented.sort()).toEqual(command.options.map(({ long }) => long).sort());
});

test("docs/hospital-it.md gives the defaults that serve has", () => {
  const rows = rowsIn(read("docs/hospital-it.md"));
  for (const { long, defaultValue } of serveCommand().options.filter(
    (each) => each.defaultValue !== undefined,
  ))
    expect(rows.find(([first]) => flagsIn(first)[0] === long)[1]).toContain(String(defaultValue));
});

test("docs/export.md has every flag and format of the command", () => {
  const [text, { options }] = [read("docs/export.md"), exportCommand()];
  expect(flagsIn(text)).toEqual(
    expect.arrayContaining(options.filter(({ hidden }) => !hidden).map(({ long }) => long)),
  );
  const formats = rowsIn(text.split("| `--format`")[1].split("\n\n")[0])
    .slice(1)
    .map(([first]) => first.match(/`(\w+)`/)[1]);
  expect(formats).toEqual(options.find(({ long }) => long === "--format").argChoices);
});

test("the table of limits in docs/security.md has the figures of the code", () => {
  const { workbook, page, filePage, signedRate, unsignedRate, syncFileBundles } = limits;
  const size = (bytes) => (bytes < MiB ? `${bytes / 1024} KiB` : `${bytes / MiB} MiB`);
  const count = (number) => (number > 2 * MiB ? `${number / 1e6} million` : number.toLocaleString("en"));
  const table = read("docs/security.md").split("## Sizes and rates")[1].split("\n## ")[0];
  const figures = rowsIn(table)
    .slice(2)
    .map(([, limit]) => limit.match(/\d+(,\d{3})*( [KM]iB| million)?/g) ?? []);
  expect(figures).toEqual([
    [count(limits.recordsPerBundle)],
    [limits.bundleBytes, limits.sealedBundleBytes - limits.bundleBytes, limits.envelopeBytes].map(size),
    [count(limits.jsonDepth)],
    [limits.requestValues, limits.jsonValues].map(count),
    [size(limits.requestBytes)],
    [],
    [count(limits.bundlesPerRequest)],
    [count(limits.requestSeconds)],
    [size(limits.bytesInHand)],
    [size(limits.bytesInHand)],
    [count(limits.connections)],
    [signedRate.atOnce, signedRate.perSecond].map(count),
    [unsignedRate.atOnce, unsignedRate.perSecond].map(count),
    [count(page.bundles), size(page.bytes), count(filePage.bundles), size(filePage.bytes)],
    [size(limits.replyBytes)],
    [count(syncFileBundles.bundles), size(syncFileBundles.bytes)],
    [size(limits.syncFileBytes)],
    [workbook.bytes, workbook.unpackedBytes].map(size),
    [size(workbook.heldBytes), count(workbook.cellLength)],
    [workbook.sheets, workbook.numberFormats].map(count),
    [workbook.rows, workbook.columns, workbook.cells].map(count),
  ]);
  expect(read("docs/hospital-it.md")).toContain(`request bodies of ${size(limits.requestBytes)}`);
});

const anchorsIn = (path) =>
  [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w\s-]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("%s names only files and headings that exist", (page) => {
  const text = read(page);
  const named = [...text.matchAll(/`((?:src|test|scripts|build|locales|deploy)\/[\w./-]*)`/g)].map(
    ([, path]) => path,
  );
  const links = [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(target) || (anchor && !anchorsIn(target).includes(anchor));
  });
  expect([...named.filter((path) => !existsSync(path)), ...links.map(([link]) => link)]).toEqual([]);
});
