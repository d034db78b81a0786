import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable, Writable } from "node:stream";
import { afterAll, describe, expect, test } from "vitest";
import { loadInstrument } from "../../instruments/index.ts";
import { workbookOf } from "../../test/support/files/workbook.ts";
import { Fault } from "../base/fault.ts";
import { scoreCommand } from "./score.ts";

const folder = await mkdtemp(join(tmpdir(), "venterom-score-"));
afterAll(() => rm(folder, { recursive: true }));

async function run(args: string | string[], input: string | Buffer = "", writeError?: Error) {
  const printed = { stdout: "", stderr: "" };
  const into = (name: keyof typeof printed) =>
    new Writable({
      write(chunk, _, done) {
        printed[name] += chunk;
        done(writeError);
      },
    });
  const stdin = Readable.from([Buffer.from(input)]);
  try {
    await scoreCommand({ stdin, stdout: into("stdout"), stderr: into("stderr") }).parseAsync(
      typeof args === "string" ? args.split(" ") : args,
      { from: "user" },
    );
    return { ...printed, fault: undefined };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return { ...printed, fault: error.message };
  }
}

async function refusal(args: string | string[], input?: string) {
  const { stdout, fault } = await run(args, input);
  expect(stdout).toBe("");
  return fault;
}

// Under UK_TTO, 11221 is 1 - 0.081 - 0.036 - 0.123 = 0.760.
const uk = "eq5d-3l - --value-set UK_TTO";
const dimensions = "mobility,selfcare,activity,pain,anxiety";
const added = "eq5d_state,eq5d_index,flags";

describe("scoring a file", () => {
  test("its own columns pass through unchanged, and the scores follow", async () => {
    const path = join(folder, "answers.csv");
    await writeFile(path, "Id;MO;SC;UA;PD;AD;kg;note\r\n007;1;1;2;2;1;71,5;=left\r\n");
    expect(await run(["eq5d-3l", path, "--value-set", "uk_tto"])).toEqual({
      stdout: `Id,MO,SC,UA,PD,AD,kg,note,${added}\n007,1,1,2,2,1,"71,5",=left,11221,0.760,\n`,
      stderr: "",
    });
  });

  test("an exported file comes back with its scores replaced, not repeated", async () => {
    const header = `participant,site,visit,side,language,${dimensions},eq_vas,${added}\n`;
    const answers = "1101,1,before,,nb,1,1,2,2,1,80";
    const { stdout } = await run(uk, `\ufeff${header}${answers},11221,0.753,old\n`);
    expect(stdout).toBe(`${header}${answers},11221,0.760,\n`);
  });

  test("names match padded and in any case, and numbers however they are spelt", async () => {
    const { stdout } = await run(uk, " Mobility ;SELFCARE;ＵＡ;pain;anxiety\n1.0; 1 ;2,0;２;1.00E+00\n");
    expect(stdout).toContain(",11221,0.760,\n");
  });

  test.each(["", " ", "NA", "na", ".", "9"])("%j is a missing dimension", async (cell) => {
    const { stdout } = await run(uk, `${dimensions},vas\n1,1,${cell},2,1,999\n`);
    expect(stdout.split("\n")[1]).toBe(`1,1,${cell},2,1,999,,,`);
  });

  test("one state column stands for the five dimensions", async () => {
    expect((await run(uk, "state\n11221\n11921\nNA\n")).stdout).toBe(
      `state,${added}\n11221,11221,0.760,\n11921,,,\nNA,,,\n`,
    );
  });

  test("beside the five dimensions, a state column is just another column", async () => {
    expect((await run(uk, `state,${dimensions}\nOhio,1,1,2,2,1\n`)).stdout).toContain("Ohio,1,1,2,2,1,11221");
  });

  test("--prefix picks the item columns and leaves the score columns their names", async () => {
    expect((await run(`${uk} --prefix post_`, "pre_state,post_state\n33333,11221\n")).stdout).toBe(
      `pre_state,post_state,${added}\n33333,11221,11221,0.760,\n`,
    );
  });

  test("--rule chooses how many KOOS answers are needed", async () => {
    const ids = (await loadInstrument("koos")).items.map((item) => item.id);
    // Four of the seven symptoms, all 1: 100 - 25 * 1 = 75
    const row = ids.map((_, index) => (index < 4 ? "1" : "")).join(",");
    const scored = async (args: string) => (await run(args, `${ids}\n${row}\n`)).stdout.split("\n")[1];
    expect(await scored("koos -")).toBe(`${row},75${",".repeat(16)}koos_symptoms:prorated`);
    expect(await scored("koos - --rule 2012")).toBe(await scored("koos -"));
    expect(await scored("koos - --rule 2003")).toBe(row + ",".repeat(17));
  });

  test("pain VAS is checked and gains only flags", async () => {
    expect((await run("pain-vas -", "right,left\n0,100\n")).stdout).toBe("right,left,flags\n0,100,\n");
  });

  test("a guessed encoding is reported, and a named one is not", async () => {
    const file = Buffer.from("site,right,left\nTromsø,1,2\n", "latin1");
    expect((await run("pain-vas -", file)).stderr).toContain("was read as windows-1252");
    expect(await run("pain-vas - --encoding windows-1252", file)).toEqual({
      stdout: "site,right,left,flags\nTromsø,1,2,\n",
      stderr: "",
    });
  });

  test("--sheet chooses among a workbook's sheets, and a fault names the sheet", async () => {
    const file = workbookOf({ Before: [["state"], [11221]], After: [["state"], [11241]] });
    expect((await run(`${uk} --sheet before`, file)).stdout).toBe(`state,${added}\n11221,11221,0.760,\n`);
    expect((await run(`${uk} --sheet 2`, file)).fault).toContain('[After], row 2, column state: "11241"');
  });

  test("a closed pipe ends the command quietly, but a full disk does not", async () => {
    const failing = (code: string) => run(uk, "state\n11221\n", Object.assign(new Error(code), { code }));
    expect(await failing("EPIPE")).toEqual({ stdout: `state,${added}\n`, stderr: "" });
    expect((await failing("ENOSPC")).fault).toBe("The scores could not all be written: ENOSPC.");
  });
});

describe("refusing, with nothing printed", () => {
  test("a bad cell far down is named by file, row, column and value", async () => {
    const path = join(folder, "long.csv");
    await writeFile(path, `${dimensions}\n${"1,1,1,1,1\n".repeat(20_000)}1,1,4,1,1\n`);
    expect(await refusal(["eq5d-3l", path, "--value-set", "UK_TTO"])).toBe(
      `${path}, row 20002, column activity: "4" is not a valid answer. ` +
        "Expected 1, 2, 3, or 9 or a blank for no answer.",
    );
  });

  test.each(["101", "-1", "2.5", "2,5", "999", "ten", "0x10", "1 2", "-"])(
    "%j is no pain mark",
    async (cell) => {
      expect(await refusal("pain-vas -", `right;left\n0;${cell}\n`)).toContain(
        `row 2, column left: "${cell}"`,
      );
    },
  );

  test.each(["1122", "112211", "11241", "1.221", "-1221"])("%j is no 3L state", async (cell) => {
    expect(await refusal(uk, `state\n${cell}\n`)).toContain(`row 2, column state: "${cell}"`);
  });

  test("an optional column is checked when it is there", async () => {
    expect(await refusal(uk, "state,vas\n11221,101\n")).toContain('column vas: "101"');
  });

  test("the first ten faults are listed and the rest counted", async () => {
    const lines = (await refusal("pain-vas -", `right,left\n${"x,y\n".repeat(8)}`))?.split("\n");
    expect(lines).toHaveLength(11);
    expect(lines?.slice(-2)).toEqual([
      expect.stringContaining('row 6, column left: "y"'),
      "That is the first 10 of 16 faults.",
    ]);
  });

  test.each([
    ["a short row", "pain-vas -", "id,right,left\n1,2\n", "row 2 has 2 cells, but the header has 3"],
    ["a long row", "pain-vas -", "right,left\n1,2,3\n", "row 2 has 3 cells, but the header has 2"],
    ["a missing column", "pain-vas -", "id,right\n1,2\n", "lacks a column that pain-vas needs: left."],
    ["a forgotten prefix", uk, "a_MO,a_SC,a_UA,a_PD,a_AD\n", "Try --prefix a_."],
    ["a repeated column", "pain-vas -", "right,left,LEFT\n", "column left twice, as columns 2 and 3"],
    ["an unknown instrument", "kos -", "", /no instrument "kos".*koos/],
    ["no value set", "eq5d-5l -", "", /Add --value-set with one of: Australia, .*Norway/],
    ["an unknown value set", "eq5d-3l - --value-set Norway", "", /no value set "Norway".*Europe_VAS/],
    ["a value set for KOOS", "koos - --value-set UK_TTO", "", "Leave out --value-set"],
    ["an unknown rule", "koos - --rule 1998", "", "Its rules are: 2012, 2003."],
    ["a rule for EQ-5D", `${uk} --rule 2003`, "", "no choice of missing-data rules"],
    ["a missing file", "koos absent.csv", "", "absent.csv cannot be read: there is no such file."],
    ["a folder", "koos .", "", "it is a folder"],
  ])("%s", async (_, args, input, message) => {
    expect(await refusal(args, input)).toMatch(message);
  });
});

describe("what only some instruments have", () => {
  const numbered = (stem, count) => Array.from({ length: count }, (_, index) => stem + (index + 1)).join();
  const lastCells = async (args, input) =>
    (await run(args, input)).stdout
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(",").slice(-2).join());
  const rest = ",5".repeat(28);
  const lem = `Visit,${numbered("L", 29)}\n3m,1${rest}\n3M ,${rest}\nretest,4${rest}\n`;

  test("--impute cohort takes a missing item from the rows of the same visit", async () => {
    // 100 * (140 + 1 - 29) / 116
    expect((await lastCells("lem - --impute cohort", lem))[1]).toBe("96.552,lem_score:substituted");
    // Over the whole file the mean is 2.5: 100 * (142.5 - 29) / 116
    expect((await lastCells("lem - --impute cohort", lem.replace("Visit", "note")))[1]).toBe(
      "97.845,lem_score:substituted",
    );
    expect((await lastCells("lem -", lem))[1]).toBe("100,lem_score:prorated");
    expect(await refusal("koos - --impute cohort")).toContain("Leave out --impute");
  });

  test("HUI may be written in letters, and without q16", async () => {
    const file = (first) => `${numbered("q", 15)}\n${first}${",a".repeat(14)}\n`;
    // 1.371 * 0.98 - 0.371
    expect((await run("hui -", file("Ｂ"))).stdout).toContain(",21111111,0.973,");
    expect(await refusal("hui -", file("e"))).toContain('row 2, column q1: "e"');
  });

  test("a KSS file may hold one part, but all of it", async () => {
    const patient = "pain_walking,pain_stairs,pain_rest,walking,stairs,support";
    expect((await run("kss -", `${patient}\n1,1,1,2,2,2\n`)).stdout).toContain("1,1,1,2,2,2,,75,\n");
    expect(await refusal("kss -", `${patient},rom\n1,1,1,2,2,2,90\n`)).toContain("extension_lag");
  });

  test("the manual's own instrument scores as the manual shows", async () => {
    const manual = await readFile("docs/instruments.md", "utf8");
    const [, input, output] = manual.match(/\$ cat answers.csv\n([^$]+)\$ .*\n([^`]+)/);
    expect(await run("docs/examples/sleep.json -", input)).toEqual({ stdout: output, stderr: "" });
  });
});
