import { expect, test } from "vitest";
import { readForm } from "../../src/questionnaire/form-state.ts";
import { loadInstrument } from "../index.ts";

const { items } = await loadInstrument("preop-status");
const read = (entered, confirmed = {}) => readForm(items, { entered, confirmed }, "2025-03-10");

test.each([
  ["coronary_disease", { stenosis_2: 1 }],
  ["infarction", { infarction_site_4: 1 }],
  ["cerebrovascular", { lasting_deficit: 1 }],
  ["cancer", { cancer_site: "Colon", cancer_treatment: "Resection" }],
])("the details of %s are submitted only after a yes", (id, details) => {
  expect(read({ [id]: 1, ...details }).answers).toMatchObject(details);
  expect(read({ [id]: 0, ...details }).answers).toEqual({ [id]: 0 });
});

test("NYHA class and test results are kept for a patient with no known disease", () => {
  const entered = { heart_history: 0, nyha: 1, copd: 0, fev1_percent: 78, renal_impairment: 0, gfr: 82.5 };
  const { answers, problems } = read(entered);
  expect(answers).toEqual(entered);
  expect([...problems]).toEqual([]);
});

test("every group takes a free text", () => {
  const groups = ["heart", "brain", "lung", "kidney", "cancer", "liver", "risk"];
  const entered = Object.fromEntries(groups.map((group) => [`${group}_other`, "A finding"]));
  expect(read(entered).answers).toEqual(entered);
});

test("an FiO₂ typed as a fraction is refused", () => {
  expect(read({ fio2: "0.21" }).problems.get("fio2")?.code).toBe("impossible");
  expect(read({ fio2: "21" }).answers).toEqual({ fio2: 21 });
});

test("blood gases typed in kPa do not pass unquestioned", () => {
  const { problems } = read({ pao2: "12.5", paco2: "5.3" });
  expect([problems.get("pao2")?.code, problems.get("paco2")?.code]).toEqual(["implausible", "implausible"]);
});
