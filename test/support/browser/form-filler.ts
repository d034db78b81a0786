import { fieldsOfItem } from "../../../src/questionnaire/fields.ts";
import { readForm } from "../../../src/questionnaire/form-state.ts";

/**
 * Fills in every field that a staff form shows, from its definition alone. `turn` moves the choices along, so
 * that other turns go down other branches. Gives the cells that an export should then have.
 */
export async function fillForm(page, items, wording, t, turn) {
  const entered = {};
  const reading = () => readForm(items, { entered, confirmed: {} }, "2026-01-31");
  for (const item of items) {
    if (!reading().shown.has(item.id)) continue;
    const { question, options } = wording.items[item.id];
    if (item.type === "multiple") {
      const code = item.codes.at(-1 - (turn % item.codes.length));
      await page.locator(`#field-${item.id}`).getByLabel(options[code], { exact: true }).check();
      entered[`${item.id}_${code}`] = 1;
      continue;
    }
    if (item.type === "rows") {
      await page
        .getByRole("button", { name: t("shared.form.addRow", { name: question }), exact: true })
        .click();
      entered[item.id] = 1;
    }
    for (const field of fieldsOfItem(item)) {
      if (!reading().shown.has(field.id)) continue;
      const control = page.locator(`#field-${field.id}`);
      entered[field.id] = entryFor(field, turn);
      if (field.type !== "choice") await control.fill(entered[field.id]);
      else
        await control
          .getByLabel(wording.items[field.worded].options[entered[field.id]], { exact: true })
          .check();
    }
  }
  const { answers } = reading();
  return Object.fromEntries(items.flatMap(fieldsOfItem).map(({ id }) => [id, String(answers[id] ?? "")]));
}

function entryFor(field, turn) {
  if (field.sides) return field.sides.right;
  if (field.type === "choice")
    return field.codes[(field.codes.length > 2 ? turn : turn >> 1) % field.codes.length];
  if (field.type === "date") return "2026-01-15";
  if (field.type === "text") return `<b>æü膝</b>, "${field.id}"`;
  const [low, high] = field.plausible ?? [field.min, field.max];
  return ((low + high) / 2).toFixed(field.decimals ?? 0).replace(".", ",");
}
