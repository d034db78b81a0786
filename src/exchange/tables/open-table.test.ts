import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readTable } from "../../../test/support/files/table.ts";
import { csvLine } from "./csv.ts";

const read = (file, options = {}) => readTable("a.csv", file, options);
const raw = (bytes: string) => Buffer.from(bytes, "latin1");
const clean = "site,right,left\nTromsø,1,2\n007,,4\n";
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each([
  ["a byte-order mark", `\ufeff${clean}`],
  ["UTF-16", utf16(`\ufeff${clean}`)],
  ["big-endian UTF-16", utf16(`\ufeff${clean}`).swap16()],
  ["unmarked UTF-16", utf16(clean)],
  ["unmarked big-endian UTF-16", utf16(clean).swap16()],
  ["Windows-1252", raw(clean)],
  ["semicolons", clean.replaceAll(",", ";")],
  ["tabs", clean.replaceAll(",", "\t")],
  ["a sep= line", `sep=|\r\n${clean.replaceAll(",", "|")}`],
  ["CRLF", clean.replaceAll("\n", "\r\n")],
  ["CR", clean.replaceAll("\n", "\r")],
  ["mixed line endings", clean.replace("\n", "\r\n")],
  ["no last line ending", clean.trimEnd()],
  ["every cell quoted", '"site","right","left"\r\n"Tromsø","1","2"\r\n"007","","4"'],
  [
    "a title with more commas than the header",
    `Pain, right, by site, year, arm\n\n${clean.replaceAll(",", ";")}`,
  ],
  ["empty rows", clean.replaceAll("\n", "\n\n,,\n \n")],
  ["empty cells past the last column", clean.replace("2\n", "2,,\n")],
])("a file with %s reads as the clean one does", async (_, file) => {
  expect((await read(file)).cells).toEqual([
    ["site", "right", "left"],
    ["Tromsø", "1", "2"],
    ["007", "", "4"],
  ]);
});

test("rows are numbered as a spreadsheet shows them", async () => {
  expect((await read('Title\n\nnote,right,left\n"two\nlines",1,2\n\nb,3,4\n')).numbers).toEqual([4, 6]);
});

test("any cells survive being written and read, wherever the chunks end", async () => {
  const cell = fc.string({ unit: fc.constantFrom("a", "ø", "膝", "🦵", ",", ";", '"', "\n", "\r\n", " ") });
  const rows = fc.array(fc.tuple(cell, cell));
  await fc.assert(
    fc.asyncProperty(
      rows,
      fc.integer({ min: 1, max: 9 }),
      fc.constantFrom("\n", "\r\n"),
      async (rows, chunk, ending) => {
        const cells = [
          ["id", "right", "left"],
          ["x".repeat(1024), "", ""],
          ...rows.map((row) => ["1", ...row]),
        ];
        const file = cells.map((row) => csvLine(row).slice(0, -1) + ending).join("");
        expect((await read(file, { chunk })).cells).toEqual(cells);
      },
    ),
  );
});

describe("code pages", () => {
  const withSite = (bytes: string) => raw(`site,right,left\n${"a,1,2\n".repeat(300)}${bytes},1,2\n`);
  const site = async (bytes: string, encoding?: string) =>
    (await read(withSite(bytes), { encoding })).cells.at(-1)?.[0];

  test.each([
    ["東京", "\x93\x8c\x8b\x9e"],
    ["さくら", "\x82\xb3\x82\xad\x82\xe7"],
    ["女", "\x8f\x97"],
    ["blåbær", "bl\xe5b\xe6r"], // valid Shift_JIS too
    ["Größe", "Gr\xf6\xdfe"],
    ["5 € – ok", "5 \x80 \x96 ok"],
  ])("%s is recognised, however late in the file", async (text, bytes) => {
    expect(await site(bytes)).toBe(text);
  });

  test("text that reads both ways needs the encoding named", async () => {
    await expect(site("\x92j")).rejects.toThrow("--encoding shift_jis");
    expect(await site("\x92j", "cp932")).toBe("男");
    expect(await site("\x92j", "windows-1252")).toBe("’j");
  });

  test("a stray byte in UTF-8 does not turn the whole file into Windows-1252", async () => {
    await expect(site("Troms\xc3\xb8 \xff")).rejects.toThrow("not UTF-8 throughout");
  });

  test("an encoding that is wrong or does not exist is refused", async () => {
    await expect(site("Troms\xf8", "utf-8")).rejects.toThrow("a.csv is not valid utf-8 text");
    await expect(site("a", "klingon")).rejects.toThrow('There is no encoding "klingon"');
  });
});

test.each([
  ["the start of a workbook", raw("PK\x03\x04\x14\0"), "a.csv is damaged: it is cut short"],
  ["a web page", "<html><table><tr><td>right</td></tr></table></html>", "a.csv is a web page"],
  ["a picture", raw("\x89PNG\r\n\x1a\n\0\0\0\rIHDR"), "a.csv is not text"],
  ["an empty file", "", "a.csv is empty"],
  ["a file of empty lines", "\n\n", "a.csv is empty"],
  [
    "a quotation that never ends",
    'right,left\n1,2\n"3,4\n5,6\n',
    "a.csv, row 3: a cell starts with a quotation",
  ],
  ["text after a quotation", 'right,left\n"1" a,2\n"3",4\n', "a.csv, row 2: a cell starts with a quotation"],
])("%s is refused", async (_, file, message) => {
  await expect(read(file)).rejects.toThrow(message);
});
