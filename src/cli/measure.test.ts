import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import sleep from "../../docs/examples/sleep.json";
import { measured, near } from "../../test/support/measured.ts";

const scratch = mkdtempSync(join(tmpdir(), "venterom-measure-"));
afterAll(() => rmSync(scratch, { recursive: true }));
function file(name, content) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

const ids = sleep.items.map(({ id }) => id);
const items = sleep.items.map((item) => ({ ...item, codes: [0, 1, 2] }));
const options = { 0: "0", 1: "1", 2: "2" };
const [wording] = sleep.wordings;
/** One scale, the sum of three items from 0 to 2. */
const own = file(
  "sum.json",
  JSON.stringify({
    ...sleep,
    items,
    scores: [{ column: "sleep_score", type: "sum", items: ids }],
    flags: [],
    wordings: [{ ...wording, items: Object.fromEntries(ids.map((id) => [id, { question: id, options }])) }],
  }),
);

const csv = (more, ...lines) => [`participant,visit,${ids}${more}`, ...lines].join("\n");
const run = (text, ...flags) => measured([own, "-", "--at", "a", ...flags], text);
const three = ["1,a,0,0,1", "2,a,1,2,1", "3,a,2,2,2"];
const why = (reason) => `cannot be computed: ${reason}`;

describe("pairing", () => {
  test("is by participant and side, in any order and spelling", async () => {
    const { report } = await run(
      csv(
        ",Side",
        "1,a,0,0,0,right",
        "1,a,2,2,2,left",
        "2,a,1,1,0,R",
        "2.0,B,1,1,1,høyre",
        "1,b ,2,2,1,L",
        "1,b,1,1,0,R",
      ),
      "--retest",
      "b",
    );
    // Totals 0 → 2, 2 → 3 and 6 → 5; SEM = √((4 + 1 + 1) / 6)
    expect(report.bland_altman.points).toEqual([
      { mean: 1, difference: 2 },
      { mean: 2.5, difference: 1 },
      { mean: 5.5, difference: -1 },
    ]);
    expect(report.sem).toBe(1);
  });

  test("leaves out every row of a repeated slot, and names them", async () => {
    const { report, notes } = await run(csv("", ...three, "2,a,0,0,0", "4,b,0,0,0", "4,b,1,1,1"));
    expect(report).toMatchObject({ forms: 2, mean: (1 + 6) / 2, left_out: { repeated: 2 } });
    expect(notes).toMatch(/share a participant, side and visit: 3, 5\.\n$/);
  });

  test("points out a visit that differs from a chosen one only in its punctuation", async () => {
    const { report, notes } = await run(csv("", ...three, "4,a.,0,0,0", "4,b,0,0,0"));
    expect(report.forms).toBe(3);
    expect(notes).toBe('Standard input: rows left out because "a." is not "a": 5.\n');
  });

  test("leaves out an export's rows with a shared number or none", async () => {
    const { report, notes } = await run(
      csv(",conflict", "1,a,0,0,1,same-number", ",a,1,1,1,", "3,a,2,2,2,rival-corrections"),
    );
    expect(report).toMatchObject({ forms: 1, mean: 6, left_out: { shared_number: 1, unidentified: 1 } });
    expect(notes).toMatch(/without a participant or visit: 3\.\n.*two participants have the number: 2\./);
  });
});

describe("correlation", () => {
  const further = csv(
    ",site,sf36,note,age,sleep_score",
    "1,a,0,0,1,1,80,x,50,1",
    "2,a,1,2,1,2,70,y,?,4",
    "3,a,2,2,2,3,5,z,70,6",
  );

  test("takes the further columns with numbers, and says which one it could not read", async () => {
    const { report, notes } = await run(further);
    expect(report.correlations).toEqual([{ column: "sf36", pairs: 3, spearman: expect.closeTo(-1, 12) }]);
    expect(notes).toContain('row 3, column age: "?" is not clearly a number');
  });

  test("takes only the columns that are named, and then stops at a bad cell", async () => {
    expect((await run(further, "--correlate", "Site")).report.correlations).toMatchObject([
      { column: "site" },
    ]);
    await expect(run(further, "--correlate", "age")).rejects.toThrow('row 3, column age: "?"');
    await expect(run(further, "--correlate", "bmi")).rejects.toThrow(/no further column "bmi".*sf36, age\./);
  });

  test("with a second file gives a sideless row to both knees, and takes neither of two", async () => {
    const other = file("other.csv", "participant;visit;pf\n1;a;62,5\n2;a;66,667\n3;a;1\n3;a;2\n2;b;0\n");
    const { report, notes } = await run(
      csv(",side", "1,a,0,0,0,right", "1,a,0,0,1,left", "2,a,2,2,2,right", "3,a,1,1,1,right"),
      "--with",
      other,
    );
    // Ranks 1, 2, 3 against 1.5, 1.5, 3: 1.5 / √(2 × 1.5)
    expect(report.correlations).toEqual([near({ column: "pf", pairs: 3, spearman: Math.sqrt(3) / 2 }, 12)]);
    expect(notes).toMatch(/other\.csv: rows left out .*: 4, 5\./);
  });
});

describe("what cannot be computed has its reason, beside what can", () => {
  test("too few rows", async () => {
    expect((await run(csv("", "1,a,0,0,0", "2,a,1,2,2"))).report).toMatchObject({
      floor_percent: 50,
      alpha: null,
      reasons: {
        alpha: why("too few rows"),
        kmo: why("too few rows"),
        srm: why("no baseline visit was given"),
      },
    });
  });

  test("an item without variance", async () => {
    const { report } = await run(csv("", "1,a,0,0,1", "2,a,1,1,1", "3,a,2,2,1"));
    // 3/2 × (1 − (1 + 1 + 0) / 4)
    expect(report).toMatchObject({
      alpha: 0.75,
      scalability: 1,
      reasons: { eigenvalues: why("no variance") },
    });
    expect(report.items.map(({ reasons }) => reasons.scalability)).toEqual([
      undefined,
      undefined,
      why("no variance"),
    ]);
  });

  test("a singular matrix", async () => {
    const { report } = await run(csv("", "1,a,0,0,0", "2,a,1,1,1", "3,a,2,2,2", "4,a,2,2,2"));
    expect(report).toMatchObject({
      eigenvalues: [expect.closeTo(3, 9), 0, 0],
      reasons: { kmo: why("singular matrix") },
    });
    expect(report.components.loadings).toEqual(near([[1], [1], [1]], 9));
  });

  test("no pairs", async () => {
    const { report } = await run(csv("", ...three, "9,b,1,1,1"), "--retest", "b", "--baseline", "b");
    expect(report.reasons).toMatchObject({ icc_agreement: why("no pairs"), effect_size: why("no pairs") });
    expect(report.ceiling_percent).toBeCloseTo(100 / 3);
  });

  test("the same answers twice", async () => {
    const again = three.map((line) => line.replace("a", "b"));
    expect((await run(csv("", ...three, ...again), "--retest", "b", "--baseline", "b")).report).toMatchObject(
      {
        icc_agreement: { value: 1, low: null, reasons: { low: why("no variance") } },
        sem: 0,
        effect_size: 0,
        reasons: { srm: why("no variance") },
      },
    );
  });

  test("whatever the answers, nothing is null without a reason, and nothing is out of its range", async () => {
    const bounded = [
      "alpha",
      "alpha_without",
      "scalability",
      "kmo",
      "spearman_total",
      "value",
      "low",
      "high",
    ];
    function check(node) {
      for (const [key, value] of Object.entries(node)) {
        if (["visits", "reasons", "bland_altman"].includes(key)) continue;
        if (value === null) expect(node.reasons?.[key], key).toMatch(/^cannot be computed: \w/);
        else if (typeof value === "object") check(value);
        else if (typeof value === "number") expect(Math.abs(value), key).toBeLessThan(1e6);
        if (bounded.includes(key) && value !== null) expect(value, key).toBeLessThan(1 + 1e-9);
      }
      if (typeof node.value === "number" && node.low !== null && node.high !== null)
        expect([node.low <= node.value + 1e-9, node.value <= node.high + 1e-9]).toEqual([true, true]);
    }
    const form = fc.array(fc.constantFrom(0, 0, 1, 1, 2, 2, 2, ""), { minLength: 3, maxLength: 3 });
    const people = fc.array(fc.tuple(form, form), { minLength: 1, maxLength: 8, size: "max" });
    const property = fc.asyncProperty(
      people,
      fc.constantFrom([], ["--components", "2"], ["--components", "3"]),
      async (all, flags) => {
        const lines = all.flatMap(([a, b], id) => [`${id},a,${a}`, `${id},b,${b}`]);
        check((await run(csv("", ...lines), "--retest", "b", "--baseline", "b", ...flags)).report);
      },
    );
    await fc.assert(property, { numRuns: 500 });
  });
});

test("several scales each have an object under their column, and --rule reaches those that have it", async () => {
  const path = join(import.meta.dirname, "../../test/reference/measurement/koos.csv");
  const { report } = await measured(["koos", path, "--at", "3m"]);
  expect(Object.keys(report).join(" ")).toBe(
    "koos_symptoms koos_pain koos_adl koos_sport koos_qol womac_pain womac_stiffness womac_function " +
      "womac_pain_100 womac_stiffness_100 womac_function_100 koos_jr koos_ps koos12",
  );
  expect(report.womac_stiffness.items[0].reasons.alpha_without).toBe(why("too few items"));
  expect(report.koos_jr.items[0].spearman_total).toBeGreaterThan(0);

  const header = report.koos_symptoms.items.concat(
    ...["pain", "adl", "sport", "qol"].map((name) => report[`koos_${name}`].items),
  );
  const sixOfNine = header.map(({ item }) => (/^P[123]$/.test(item) ? "" : 1));
  const text = `participant,visit,${header.map(({ item }) => `pre_${item}`)}\n1,a,${sixOfNine}`;
  const scored = async (...flags) =>
    (await measured(["koos", "-", "--at", "a", "--prefix", "pre_", ...flags], text)).report.koos_pain
      .scored_forms;
  expect([await scored(), await scored("--rule", "2003")]).toEqual([1, 0]);
});

test.each([
  [csv("", ...three, "1,b,0,0,0"), ["--retest", "c"], 'has no visit "c". Its visits are: a, b.'],
  [csv("", ...three), ["--baseline", "A"], "--baseline has to be another visit than --at."],
  [csv("", ...three, "4,b,0,7,0"), [], 'row 5, column waking: "7" is not a valid answer'],
  [csv("", ...three, "4,a,0"), [], "row 5 has 3 cells, but the header has 5"],
  [`participant,${ids}\n1,0,0,0`, [], "lacks: visit"],
  [csv(""), [], "has no rows"],
  [csv("", ...three), ["--rule", "2003"], 'has no rule "2003"'],
])("a faulty file or option is refused: %# %j", async (text, flags, message) => {
  await expect(run(text, ...flags)).rejects.toThrow(message);
});

test("an instrument without a summed scale is refused, with those that have one", async () => {
  await expect(measured(["eq5d-3l", "-", "--at", "a"])).rejects.toThrow(
    "These have: disability-survey, dssw, koos, lem, lhs.",
  );
});

test("a survey that names the wrong things is refused", async () => {
  const cases = [
    { id: "a", class: "waking", rating: "nothing" },
    { id: "a", class: "tablets", rating: "waking" },
  ];
  const path = file(
    "survey.json",
    JSON.stringify({ ...sleep, survey: { group: "waking", exclude: "none", cases } }),
  );
  const { message } = await measured([path, "-", "--at", "a"]).catch((error) => error);
  expect(message.match(/(?<=, at )[\w.]+(?=:)/g)).toEqual([
    "scores",
    "survey.group",
    "survey.exclude",
    "survey.cases.0.rating",
    "survey.cases.1.class",
    "survey.cases.1.id",
  ]);
});
