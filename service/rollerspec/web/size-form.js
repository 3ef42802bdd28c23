// The inputs of "Size a part", and the requests that they make.
import { call } from "./api.js";
import { controlsOf, readFields, setValue, setValues, showError } from "./fields.js";

export const form = document.getElementById("size-form");

const EXAMPLE = new URLSearchParams({
  family: "flat_roller",
  way: "flat",
  accuracy: "P1",
  load_kn: 40,
  "motion.stroke_mm": 500,
  "motion.cycles_per_min": 10,
  table_length_mm: 500,
  bed_length_mm: 1100,
  "conditions.hardness_hrc": 60,
  "conditions.temperature_c": 40,
  "conditions.contact_ratio": 0.8,
  "conditions.vibration": "weak",
  "requirements.machine": "machine_tool",
  "requirements.shock": "true",
  "requirements.min_life_h": 2000,
});
const NEEDED = {
  flat_roller: ["load_kn", "table_length_mm", "motion.stroke_mm", "motion.cycles_per_min"],
  lm_roller: ["load_kn"],
};
let choicesLoadedFor;

export function fillForm(inputs) {
  setValues(form, inputs.size > 0 ? inputs : EXAMPLE);
  showFamilyFields();
}

export function showFamilyFields() {
  for (const field of form.querySelectorAll("[data-family]")) {
    field.hidden = field.dataset.family !== form.elements.family.value;
    field.querySelector("[name]").disabled = field.hidden;
  }
}

function setChoices(select, choices) {
  const { value } = select;
  select.replaceChildren(select.options[0], ...choices.map(([key, text]) => new Option(text, key)));
  setValue(select, value);
}

/** The lists that depend on the catalog. */
export async function loadChoices(signal) {
  const { family, revision, accuracy, series, reliability_percent: reliability } = form.elements;
  const wanted = `${family.value} ${revision.value}`;
  if (choicesLoadedFor === wanted) return;
  const [details, revisions] = await Promise.all([
    call(`v1/catalog/families/${encodeURIComponent(family.value)}`, { query: { revision: revision.value }, signal }),
    call("v1/catalog/revisions", { signal }),
  ]);
  setChoices(accuracy, details.accuracy_classes.filter((c) => c.symbol).map((c) => [c.symbol, `${c.symbol}, ${c.grade}`]));
  setChoices(series, details.series.map((row) => [row.series, row.series]));
  const levels = details.factor_tables.reliability.map((row) => row.reliability_percent).filter((level) => level !== 90);
  setChoices(reliability, levels.map((level) => [level, level]));
  setChoices(revision, revisions.items.map(({ id, label }) => [id, `${id.slice(0, 8)} ${label}`]));
  choicesLoadedFor = wanted;
}

/** `{selection, duty, slide, revision}`, or null if a field has an error. */
export function readForm() {
  const values = readFields(form);
  const missing = (NEEDED[form.elements.family.value] ?? []).filter((name) => !form.elements[name].value.trim());
  for (const name of missing) showError(form.elements[name], "This is needed.");
  if (!values || missing.length > 0) return null;

  const request = {};
  for (const [name, typed] of Object.entries(values)) {
    const [group, field] = name.split(".");
    const value = { true: true, false: false }[typed] ?? (name === "reliability_percent" ? Number(typed) : typed);
    request[group] = field ? { ...request[group], [field]: value } : value;
  }
  const { revision, bed_length_mm, ...selection } = request;
  const { family, way, series, accuracy, max_width_mm, max_height_mm, table_length_mm, ...duty } = selection;
  const slide = table_length_mm && { accuracy, table_length_mm, bed_length_mm, stroke_mm: duty.motion.stroke_mm };
  return { selection, duty: { ...duty, effective_length_mm: table_length_mm }, slide, revision };
}

/** Each stated input as `[label, text]`, for the printed sheet. */
export function statedInputs() {
  return controlsOf(form)
    .filter((control) => control.value !== "")
    .map((control) => {
      const [label] = control.labels;
      const unit = label.querySelector(".unit")?.textContent;
      const name = label.firstChild.textContent.trim();
      return [unit ? `${name}, ${unit}` : name, control.selectedOptions?.[0].text ?? control.value];
    });
}
