// Reads form fields, and puts each error beside its field.
import { html } from "./dom.js";
import { parseNumber } from "./numbers.js";

export const controlsOf = (form) => [...form.elements].filter((control) => control.name && !control.disabled);

export function clearErrors(container) {
  for (const message of container.querySelectorAll(".field-error")) message.remove();
  for (const control of container.querySelectorAll("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-describedby");
  }
}

export function showError(control, message) {
  if (control.ariaInvalid) return;
  const id = `${control.id}-error`;
  control.ariaInvalid = "true";
  control.setAttribute("aria-describedby", id);
  control.after(html("p", { class: "field-error", id }, message));
}

/** The values by field name, or null if some field is not a number. */
export function readFields(form) {
  clearErrors(form);
  const values = {};
  for (const control of controlsOf(form)) {
    const isNumber = control.inputMode === "decimal";
    const { value, error } = isNumber ? parseNumber(control.value) : { value: control.value || undefined };
    if (error) showError(control, error);
    if (value !== undefined) values[control.name] = value;
  }
  return form.querySelector("[aria-invalid]") ? null : values;
}

/** Fields are named as the API names them, so a problem's pointers lead to them. True if every one did. */
export function placeErrors(form, problem) {
  const placed = problem.errors.filter(({ pointer, message }) => {
    const name = pointer.replace(/^\/(query\/)?/, "").replaceAll("/", ".");
    const control = controlsOf(form).find((c) => c.name === name || c.name.startsWith(`${name}.`));
    if (control) showError(control, message);
    return control;
  });
  return placed.length > 0 && placed.length === problem.errors.length;
}

export const typedValues = (form) =>
  controlsOf(form).filter((control) => control.value !== "").map((control) => [control.name, control.value]);

/** A value that a list does not offer is added to it, so that the service can say what is wrong with it. */
export function setValue(control, value) {
  if (control.options && ![...control.options].some((option) => option.value === value)) {
    control.add(new Option(value, value));
  }
  control.value = value;
}

export function setValues(form, inputs) {
  for (const control of form.elements) {
    if (control.name) setValue(control, inputs.get(control.name) ?? control.options?.[0].value ?? "");
  }
}
