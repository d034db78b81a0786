import { expect, test } from "vitest";
import { readForm } from "../../src/questionnaire/form-state.ts";
import { scorerOf } from "../../test/support/scored.ts";
import { loadInstrument } from "../index.ts";

const { items } = await loadInstrument("knee-case-form");
const read = (entered, confirmed = {}) => readForm(items, { entered, confirmed }, "2025-03-10");
const cells = await scorerOf("knee-case-form");
const computed = (entered) => cells(read(entered).answers);
const oneDrug = { on_antithrombotics: 1, antithrombotic: 1 };

test("BMI is 81 ÷ 1.8² = 25, and the falls are 14.2 − 10.9 = 3.3 and 42 − 33.5 = 8.5", () => {
  const blood = { hb_before: "14,2", hb_after: "10.9", hct_before: "42", hct_after: "33.5" };
  expect(computed({ height: "180", weight: "81", ...blood })).toEqual({
    bmi: "25",
    hb_fall: "3.3",
    hct_fall: "8.5",
    flags: "",
  });
});

test("a rise is a negative fall, and one number of a pair gives nothing", () => {
  const entered = { hb_before: "10", hb_after: "10.5", hct_before: "42", weight: "81" };
  expect(computed(entered)).toEqual({ bmi: "", hb_fall: "-0.5", hct_fall: "", flags: "" });
});

test("a height in metres and a haemoglobin in g/L are refused", () => {
  const { problems } = read({ height: "1.8", hb_before: "142" });
  expect([...problems].map(([id, { code }]) => [id, code])).toEqual([
    ["height", "impossible"],
    ["hb_before", "impossible"],
  ]);
});

test("a weight of 200 kg counts only once it is confirmed", () => {
  expect(read({ weight: "200" }).problems.get("weight")?.code).toBe("implausible");
  expect(read({ weight: "200" }, { weight: 200 }).answers).toEqual({ weight: 200 });
});

test("warfarin is dosed by the week and aspirin by the day, each in its own row", () => {
  const rows = { on_antithrombotics: 1, antithrombotic_1_drug: 1, antithrombotic_2_drug: 2 };
  const doses = { antithrombotic_1_per_week: 35, antithrombotic_2_per_day: 75 };
  const hidden = { antithrombotic_1_per_day: 5, antithrombotic_2_per_week: 50 };
  expect(read({ antithrombotic: 2, ...rows, ...doses, ...hidden }).answers).toEqual({ ...rows, ...doses });
});

test("a drug that was continued has no stop date", () => {
  const stopped = (antithrombotic_1_continued) =>
    read({ ...oneDrug, antithrombotic_1_continued, antithrombotic_1_stopped: "2025-03-01" }).answers
      .antithrombotic_1_stopped;
  expect([0, 1].map(stopped)).toEqual(["2025-03-01", undefined]);
});

test("a restart may be planned, but not for before the stop", () => {
  const paused = { ...oneDrug, antithrombotic_1_continued: 0, antithrombotic_1_stopped: "2025-03-01" };
  const problem = (antithrombotic_1_restart) =>
    read({ ...paused, antithrombotic_1_restart }).problems.get("antithrombotic_1_restart")?.code;
  expect(["2025-02-28", "2025-03-20"].map(problem)).toEqual(["too-early", undefined]);
});

test("each earlier operation asks for its own detail", () => {
  const details = ["meniscus_when", "debridement_when", "fixation_bone", "ligament"];
  const asked = (code) => details.filter((id) => read({ [`earlier_${code}`]: 1 }).shown.has(id));
  expect([0, 1, 2, 3, 4].map(asked)).toEqual([[], ...details.map((id) => [id])]);
});

test("a complication's text is submitted only when other is ticked", () => {
  const text = (code) =>
    read({ [`complications_${code}`]: 1, complications_other: "Haematoma" }).answers.complications_other;
  expect([0, 7, 8].map(text)).toEqual([undefined, undefined, "Haematoma"]);
});
