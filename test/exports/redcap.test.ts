import { describe, expect, test } from "vitest";
import { participant } from "../support/records.ts";
import { anna, exported, records, responseOf, rowsIn, texts } from "./knee-study.ts";

function projectOf(options = {}) {
  const files = exported("redcap", options);
  const fields = rowsIn(files["dictionary.csv"]).map((row) => {
    const [name, form, , type, label, choices, , validation, min, max] = Object.values(row);
    const codes = choices ? choices.split(" | ").map((choice) => choice.split(", ")[0]) : [];
    return { name, form, type, label, choices, codes, validation, min, max, width: Object.keys(row).length };
  });
  return { fields, rows: rowsIn(files["records.csv"]) };
}

const patterns = { "": /^/, integer: /^-?\d+$/, number: /^-?\d+(\.\d+)?$/, date_ymd: /^\d{4}-\d\d-\d\d$/ };
const awkward = [
  ...records,
  participant("knee1101"),
  participant("KNEE1101"),
  participant("=膝 #1"),
  responseOf(anna, "eq5d-3l", { mobility: 9, eq_vas: 140, pain: "much" }, { side: null }),
  responseOf({ id: "absent" }, "koos", { S1: 1 }),
];

describe.each([
  ["a project", projectOf()],
  ["an anonymised project", projectOf({ anonymise: true })],
  ["a project with shared numbers and invalid answers", projectOf({ from: awkward })],
])("%s", (_, { fields, rows }) => {
  const forms = fields.map(({ form }) => form).filter((form, index, each) => form !== each[index - 1]);

  test("has a dictionary that follows REDCap's rules", () => {
    expect(fields[0]).toMatchObject({ name: "record_id", type: "text", width: 18 });
    expect(forms).toEqual(["participant", "koos", "eq5d_3l", "kss", "knee_case_form", "better"]);
    expect(new Set(fields.map(({ name }) => name)).size).toBe(fields.length);
    for (const { name, type, label, codes, validation } of fields) {
      expect(name).toMatch(/^(?=.{1,100}$)[a-z][a-z\d]*(_[a-z\d]+)*$/);
      expect(label).not.toBe("");
      expect(validation ? ["text"] : ["text", "notes", "radio", "checkbox"]).toContain(type);
      expect(codes.length > 0).toBe(type === "radio" || type === "checkbox");
      for (const code of codes) expect(code).toMatch(/^(-\d+|\w+)$/);
    }
  });

  test("has records that the dictionary allows, each with an id of its own", () => {
    const columns = fields.flatMap(({ name, type, codes }) =>
      type === "checkbox" ? codes.map((code) => `${name}___${code}`) : name,
    );
    expect(Object.keys(rows[0])[0]).toBe("record_id");
    expect(Object.keys(rows[0]).sort()).toEqual(
      [...columns, ...forms.map((form) => `${form}_complete`)].sort(),
    );
    expect(new Set(rows.map((row) => row.record_id.toLowerCase())).size).toBe(rows.length);
    for (const row of rows) {
      expect(row.record_id).toMatch(/^[A-Za-z\d][\w-]{0,99}$/);
      for (const { name, type, codes, validation, min, max } of fields) {
        if (type === "checkbox")
          for (const code of codes) expect(row[`${name}___${code}`]).toMatch(/^[01]?$/);
        if (!row[name]) continue;
        expect(row[name], name).toMatch(patterns[validation]);
        if (type === "radio") expect(codes, name).toContain(row[name]);
        if (min)
          expect(Number(row[name]) >= Number(min) && Number(row[name]) <= Number(max), name).toBe(true);
      }
    }
  });
});

test("a record is one visit of a knee, and a second response in a slot has a record of its own", () => {
  expect(projectOf().rows).toMatchObject([
    {
      record_id: "KNEE1101_right_before",
      eq5d_3l_eq5d_index: "-0.594",
      knee_case_form_earlier___1: "1",
      knee_case_form_earlier___2: "0",
      knee_case_form_diagnosis_other: texts.foreign,
      knee_case_form_antithrombotic_1_other: `'${texts.formula}`,
      kss_complete: "2",
    },
    { record_id: "KNEE1101_right_3m", eq5d_3l_eq5d_state: "21121", kss_complete: "" },
    { record_id: "KNEE1101_left_before", surgery: "2026-02-21", koos_p1: "1" },
    { record_id: "KNEE1102_right_before", eq5d_3l_mobility: "1", eq5d_3l_conflict: "same-slot" },
    { record_id: "KNEE1102_right_before_2", eq5d_3l_mobility: "2", eq5d_3l_conflict: "same-slot" },
    { record_id: "KNEE1102_right_unscheduled-x7k2q", eq5d_3l_eq5d_state: "12121" },
    { record_id: "KNEE1103_right_before" },
  ]);
});

test("a label can add no choice, markup or formula to the dictionary", () => {
  const field = (name) => projectOf().fields.find((each) => each.name === name);
  expect(field("eq5d_3l_mobility").choices).toBe("1, Ingen æ | 2, -Mühe / &lt;b>ü&lt;/b> | 3, 膝");
  expect(field("better_by")).toMatchObject({
    label: "'+ or -?",
    choices: "0, Same | 1, Better | -99, Worse",
  });
});
