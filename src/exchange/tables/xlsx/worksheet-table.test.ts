import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { oneCharacterOff } from "../../../../test/properties/damage.ts";
import { readTable } from "../../../../test/support/files/table.ts";
import { workbookChunks, workbookOf, zipOf } from "../../../../test/support/files/workbook.ts";
import { Fault } from "../../../base/fault.ts";
import { limits } from "../../../base/limits.ts";

const read = (file, options = {}) => readTable("a.xlsx", file, options);
const saved = (name) => readFileSync(new URL(`../../../../test/workbooks/${name}`, import.meta.url));
const header = ["right", "left"];
const small = { Data: [header, [10, 20]] };

/** The first row under the header, which is given as XML. */
async function rowOf(cells, texts = "") {
  const names = '<c t="str"><v>right</v></c>';
  return (await read(workbookOf({ Data: `<row>${names}</row><row>${cells}</row>` }, { texts }))).cells[1];
}

async function refusal(file, options?) {
  const fault = await read(file, options).catch((error) => error);
  expect(fault).toBeInstanceOf(Fault);
  return fault;
}

describe("workbooks that other programs saved", () => {
  test.each([
    ["libreoffice.xlsx", "20", "#DIV/0!"],
    ["libreoffice-1904.xlsx", "20", "#DIV/0!"],
    // openpyxl writes formulas without working them out.
    ["openpyxl.xlsx", "=E4*2", "=1/0"],
    ["openpyxl-1904.xlsx", "=E4*2", "=1/0"],
  ])("%s", async (name, doubled, divided) => {
    expect(await read(saved(name))).toMatchObject({
      name: "a.xlsx [Svar & 回答]",
      numbers: [4, 6],
      cells: [
        ["id", "site", "born", "seen", "right", "left", "dose", "note"],
        ["0007", "Tromsø", "1948-02-29", "2026-12-21T08:15:00", "10", doubled, "0.3", "a<b"],
        ["0012", "𠮷田", "1961-07-01", "", "0", "", divided, "TRUE"],
      ],
    });
  });

  test("a ZIP64 archive reads like any other", async () => {
    expect((await read(saved("zip64.xlsx"))).cells).toEqual((await read(saved("libreoffice.xlsx"))).cells);
  });
});

describe("cells", () => {
  test.each([
    [0.1 + 0.2, 0, "0.3"],
    [12345678901, 0, "12345678901"],
    [7, "0000", "0007"],
    [12345, "0000", "12345"],
    [1007, "00\\-000", "01-007"],
    [7, '"Study "000;-0', "Study 007"],
    [2.4, "0", "2.4"],
    [2.4, "00", "02.4"],
    [-1.1, 2, "-1.10"],
    [1234.5, "#,##0.0_);[Red](#,##0.0)", "1234.5"],
    [71, '0" days"', "71"],
    [100, "0.00E+00", "100"],
    [1, 9, "100%"],
    [0.07, "0.0%", "7.0%"],
    [46377, 14, "2026-12-21"],
    [46377, 57, "2026-12-21"],
    [46377.75, "[$-414]d\\.\\ mmmm\\ yyyy;@", "2026-12-21"],
    [46377.75, 22, "2026-12-21T18:00:00"],
    [59, 14, "1900-02-28"],
    [61, 14, "1900-03-01"],
    [1e20, 14, "100000000000000000000"],
    [0.34375, 20, "08:15:00"],
    [1.5, "[h]:mm:ss.0", "36:00:00"],
  ])("%d in the format %j is %s", async (value, format, text) => {
    expect((await read(workbookOf({ Data: [["right"], [[value, format]]] }))).cells[1]).toEqual([text]);
  });

  test("a text is joined from its runs, without the reading that Japanese Excel keeps", async () => {
    const texts =
      "<si><t/></si><si><r><t>東</t></r>\n<r><t>京_x000D_</t></r><rPh><t>トウキョウ</t></rPh></si>";
    expect(await rowOf('<c t="s"><v>1</v></c>', texts)).toEqual(["東京\r"]);
  });

  test("a formula gives its stored result, even an empty one", async () => {
    const cells =
      '<c t="str"><f>""</f><v></v></c><c><f t="shared"/><v>2</v></c><c t="e"><f>NA()</f><v>#N/A</v></c>';
    expect(await rowOf(cells)).toEqual(["", "2", "#N/A"]);
  });

  test("prefixed elements and ISO date cells are read", async () => {
    expect(await rowOf('<x:c t="d"><x:v>2026-12-21T00:00:00</x:v></x:c>')).toEqual(["2026-12-21"]);
  });

  test("a note beside the table gets a column with no name, and a styled empty cell none", async () => {
    const { cells } = await read(workbookOf({ Data: [header, [1], [2, 3, "", "note", ""]] }));
    expect(cells).toEqual([
      ["right", "left", "", ""],
      ["1", "", "", ""],
      ["2", "3", "", "note"],
    ]);
  });

  test("a long sheet comes whole, packed or not", async () => {
    const rows = [header, ...Array.from({ length: 3000 }, (_, row) => [`膝 ${row}`, `${row} > "a"`])];
    const parts = workbookChunks({ Data: rows });
    for (const level of [0, 6]) expect((await read(zipOf(parts, level))).cells).toEqual(rows);
  });
});

describe("several sheets", () => {
  const visits = { Notes: [["Read me"]], Before: [header, [1, 2]], "3 months": [header, [3, 4]] };

  test("if more than one has the columns, --sheet is asked for", async () => {
    expect(await refusal(workbookOf(visits))).toMatchObject({
      code: "several-sheets",
      details: { file: "a.xlsx", sheets: '"Before", "3 months"' },
      message: expect.stringContaining("--sheet"),
    });
  });

  test("a sheet that lacks one column of three is not passed over in silence", async () => {
    const file = workbookOf({ A: [["id", ...header]], B: [header] });
    expect((await refusal(file, { columns: ["id", ...header] })).code).toBe("several-sheets");
  });

  test.each(["3 months", " 3 MONTHS", "3"])("%j chooses one", async (sheet) => {
    expect((await read(workbookOf(visits), { sheet })).cells[1]).toEqual(["3", "4"]);
  });

  test("a hidden sheet gives way to a visible one", async () => {
    expect((await read(workbookOf(visits, { hidden: ["Before"] }))).name).toBe("a.xlsx [3 months]");
  });

  test("an unknown sheet is answered with the list, and a text file has none", async () => {
    expect((await refusal(workbookOf(visits), { sheet: "After" })).message).toBe(
      'a.xlsx has no sheet "After". Its sheets are: "Notes", "Before", "3 months".',
    );
    expect((await refusal("right,left\n", { sheet: "1" })).code).toBe("needless-sheet");
  });
});

describe("refusing", () => {
  /** Rewrites the size that the archive's list gives for one part. */
  function claiming(path, size) {
    const file = workbookOf(small);
    file.writeUInt32LE(size, file.lastIndexOf(path) - 22);
    return file;
  }
  const withRows = (xml) => workbookOf({ Data: xml });
  const farCell = '<c r="XFD1"><v>1</v></c>';
  const binary = workbookChunks(small)["_rels/.rels"].replace(".xml", ".bin");

  test.each([
    ["an old workbook", saved("libreoffice.xls"), "is an Excel 97–2003 workbook (.xls)"],
    ["OpenDocument", saved("libreoffice.ods"), "is an OpenDocument file, such as .ods"],
    ["a password", saved("password.xlsx"), "is protected by a password"],
    ["Numbers", zipOf({ "Index/Document.iwa": "" }), "is an Apple Numbers file"],
    ["a binary workbook", zipOf({ "_rels/.rels": binary }), "is a binary Excel workbook (.xlsb)"],
    ["a zipped CSV", zipOf({ "a.csv": "right,left" }), "is a ZIP archive, but no Excel workbook"],
    ["a cut file", saved("libreoffice.xlsx").subarray(0, 5000), "is damaged: it is cut short"],
    ["an empty workbook", workbookOf({ A: [], B: [[" "]] }), "is empty"],
    ["a false size", claiming("xl/sheet0.xml", 20), "is damaged: xl/sheet0.xml is larger than it claims"],
    [
      "a lost text",
      withRows('<row><c t="s"><v>5</v></c></row>'),
      "is damaged: row 1, column 1 cannot be read",
    ],
    ["a row twice", withRows('<row r="2"/><row r="2"/>'), "is damaged: the row after row 2 is out of order"],
    [
      "endless nesting",
      withRows(`${"<a>".repeat(70)}${"</a>".repeat(70)}`),
      "is damaged: xl/sheet0.xml is not",
    ],
    ["an endless tag", withRows(`<row a="${"a".repeat(2e6)}"/>`), "is damaged: xl/sheet0.xml is not"],
  ])("%s is named", async (_, file, message) => {
    expect((await refusal(file)).message).toContain(`a.xlsx ${message}`);
  });

  test("one changed digit fails the checksum", async () => {
    const file = zipOf(workbookChunks(small), 0);
    file.write("3", file.indexOf("<v>20") + 3);
    expect((await refusal(file)).message).toContain("does not match its checksum");
  });

  const most = limits.workbook;
  const past = (limit) => [...Array(limit + 1).keys()];
  test.each([
    ["bytes", () => Buffer.concat([workbookOf(small)], most.bytes + 1)],
    ["unpackedBytes", () => claiming("xl/sheet0.xml", most.unpackedBytes + 1)],
    ["heldBytes", () => claiming("xl/texts.xml", most.heldBytes + 1)],
    ["sheets", () => workbookOf(Object.fromEntries(past(most.sheets).map((sheet) => [sheet, []])))],
    [
      "numberFormats",
      () => workbookOf({ Data: [past(most.numberFormats).map((code) => [1, `0"${code}"`])] }),
    ],
    ["rows", () => withRows(`<row r="${most.rows + 1}"/>`)],
    ["columns", () => withRows(`<row>${farCell}<c/></row>`)],
    ["cellLength", () => workbookOf({ Data: [["a".repeat(most.cellLength + 1)]] })],
    ["cells", () => withRows(`<row>${farCell}</row>${"<row><c><v>1</v></c></row>".repeat(4000)}`)],
  ])("the limit on %s", async (limit, file) => {
    expect(await refusal(file(), { chunk: 2 ** 20 })).toMatchObject({
      code: "workbook-too-large",
      details: { file: "a.xlsx", limit },
    });
  });

  test("a changed byte gives a fault or the same cells", async () => {
    const whole = workbookOf(small);
    const changes = fc.tuple(fc.integer({ min: 4, max: whole.length - 1 }), fc.integer({ min: 1, max: 255 }));
    const outcomes = new Set();
    for (const [at, bits] of fc.sample(changes, { seed: 1, numRuns: 400 })) {
      const file = Buffer.from(whole);
      file[at] ^= bits;
      outcomes.add(
        await read(file).then(
          ({ cells }) => cells.join(" "),
          (error) => error.name,
        ),
      );
    }
    expect(outcomes).toEqual(new Set(["Fault", "right,left 10,20"]));
  });

  test("changed XML gives a table or a fault", async () => {
    const parts = workbookChunks({
      Data: [
        header,
        [
          [7, "000"],
          [46377, 14],
        ],
      ],
    });
    const outcomes = new Set();
    for (const [path, xml] of Object.entries(parts)) {
      for (const changed of fc.sample(oneCharacterOff(xml), { seed: 1, numRuns: 60 })) {
        outcomes.add(
          await read(zipOf({ ...parts, [path]: changed }, 0)).then(
            () => "table",
            (error) => error.name,
          ),
        );
      }
    }
    expect(outcomes).toEqual(new Set(["Fault", "table"]));
  });
});
