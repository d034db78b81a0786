import { expect, test } from "vitest";
import { readForm } from "../../src/questionnaire/form-state.ts";
import { loadInstrument } from "../index.ts";

const { items } = await loadInstrument("arthroplasty-register");
const read = (entered, confirmed = {}) => readForm(items, { entered, confirmed }, "2025-03-10");
const shownOf = (entered, ...ids) => ids.filter((id) => read(entered).shown.has(id));
const least = { joint: 1, operation_date: "2025-03-10", operation_type: 1 };
const parts = ["femoral", "tibial", "liner", "patella", "proximal", "distal", "intermediate"];
const partsShown = (entered) => parts.filter((part) => read(entered).shown.has(`${part}_name`));

test("only the joint, the date and the type of operation are required", () => {
  expect([...read({}).problems.keys()]).toEqual(["joint", "operation_date", "operation_type"]);
  expect([...read({ ...least, knee_type: 1, antibiotics_given: 1 }).problems]).toEqual([]);
});

test("a primary operation and a reoperation each have their own reasons", () => {
  const ids = ["primary_reason", "reop_reason", "reop_kind"];
  expect(shownOf({ operation_type: 1 }, ...ids)).toEqual(["primary_reason"]);
  expect(shownOf({ operation_type: 2 }, ...ids)).toEqual(["reop_reason", "reop_kind"]);
});

test("the spine has a level and no side", () => {
  expect(shownOf({ joint: 8 }, "joint_detail", "joint_side")).toEqual(["joint_detail"]);
  expect(shownOf({ joint: 1 }, "joint_detail", "joint_side")).toEqual(["joint_side"]);
});

test.each([
  ["tricondylar knee", { joint: 1, knee_type: 1 }, ["femoral", "tibial", "liner", "patella"]],
  ["bicondylar knee", { joint: 1, knee_type: 2 }, ["femoral", "tibial", "liner"]],
  ["patellofemoral knee", { joint: 1, knee_type: 4 }, ["femoral", "patella"]],
  ["total ankle", { joint: 2, prosthesis_type: 1 }, ["proximal", "distal", "intermediate"]],
  ["hemi shoulder", { joint: 4, prosthesis_type: 2, implant_parts_2: 1 }, ["distal"]],
])("a %s has its own components", (_, entered, expected) => {
  expect(partsShown(entered)).toEqual(expected);
});

test("a unicondylar knee has a compartment and no stem", () => {
  const ids = ["uni_compartment", "tibial_stem"];
  expect(shownOf({ joint: 1, knee_type: 3 }, ...ids)).toEqual(["uni_compartment"]);
  expect(shownOf({ joint: 1, knee_type: 6 }, ...ids)).toEqual(["tibial_stem"]);
});

test("the cement's name is submitted only for a cemented component", () => {
  const cement = (tibial_fixation) =>
    read({ ...least, knee_type: 2, tibial_fixation, tibial_cement: "Cement A" }).answers.tibial_cement;
  expect([1, 2, 3].map(cement)).toEqual(["Cement A", "Cement A", undefined]);
});

test("changing the joint drops everything entered about the knee", () => {
  const knee = { knee_type: 1, femoral_fixation: 1, femoral_cement: "Cement A", acl_before: 1 };
  expect(read({ ...least, ...knee }).answers).toEqual({ ...least, ...knee });
  expect(read({ ...least, ...knee, joint: 4 }).answers).toEqual({ ...least, joint: 4 });
});

test.each([
  ["earlier", 6, 1],
  ["primary_reason", 12, 1],
  ["reop_reason", 12, 2],
  ["reop_kind", 8, 2],
])("%s asks for a text only when other is ticked", (id, other, operation_type) => {
  const isAsked = (code) => read({ operation_type, [`${id}_${code}`]: 1 }).shown.has(`${id}_other`);
  expect([other - 1, other].map(isAsked)).toEqual([false, true]);
});

test("an operation of 0 minutes is refused", () => {
  expect(read({ skin_minutes: "0" }).problems.get("skin_minutes")?.code).toBe("impossible");
});

test("an antibiotic dose typed in grams has to be confirmed", () => {
  const problem = (antibiotic_1_dose) =>
    read({ antibiotics_given: 1, antibiotic: 1, antibiotic_1_dose }).problems.get("antibiotic_1_dose")?.code;
  expect(["2", "2000"].map(problem)).toEqual(["implausible", undefined]);
});
