// Reads form fields, and puts each error beside its field.
import { html } from "./dom.js";
import { readQuantity, showQuantity, storedValue } from "./number-fields.js";
import { asTyped } from "./numbers.js";
import { t } from "./words.js";

let unnamedErrors = 0;

export const controlsOf = (form) => [...form.elements].filter((control) => control.name && !control.disabled);

export function clearErrors(container) {
  for (const message of container.querySelectorAll(".field-error, .field-reading, .field-check")) message.remove();
  for (const place of container.querySelectorAll("[data-check]")) delete place.dataset.check;
  for (const control of container.querySelectorAll("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-describedby");
  }
}

export function sayAt(control, attributes, ...message) {
  if (!control.labels) return control.append(html("p", attributes, message));
  // A row's fields are too narrow to hold a sentence.
  const row = control.closest(".item");
  const said = html("p", attributes, row && `${control.labels[0].firstChild.textContent}: `, message);
  if (row) row.append(said);
  else control.after(said);
}

export function showError(control, ...message) {
  if (control.ariaInvalid) return;
  const id = control.id ? `${control.id}-error` : `error-${++unnamedErrors}`;
  control.ariaInvalid = "true";
  control.setAttribute("aria-describedby", id);
  sayAt(control, { class: "field-error", id }, message);
  for (let fold = control.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

function offer(control, reading) {
  const adopt = () => {
    control.value = reading;
    control.focus();
    control.dispatchEvent(new Event("input", { bubbles: true }));
  };
  return [" ", html("button", { type: "button", click: adopt }, reading)];
}

function readControl(control) {
  const { value, dataset } = control;
  if (control.type === "checkbox") return { value: control.checked };
  if (value.trim() === "") return control.required ? { error: t("This is required.") } : {};
  if (dataset.unit) return readQuantity(control);
  return { value: dataset.type === "boolean" && ["true", "false"].includes(value) ? value === "true" : value };
}

/** Sets `a.0.b` in nested objects and arrays. A row exists even when it is empty, so that the rows keep their numbers. */
function setNested(root, name, value) {
  const keys = name.split(".");
  const isRow = (key) => /^\d+$/.test(key);
  const depth = value === undefined ? keys.findLastIndex(isRow) + 1 : keys.length - 1;
  const holder = keys.slice(0, depth).reduce((outer, key, index) => (outer[key] ??= isRow(keys[index + 1]) ? [] : {}), root);
  if (value !== undefined) holder[keys.at(-1)] = value;
}

/** The request that the fields make, or null if one has an error. */
export function readFields(form) {
  clearErrors(form);
  const request = {};
  for (const control of controlsOf(form)) {
    const { value, error, readAs, readings = [] } = readControl(control);
    const offers = readings.map((reading) => offer(control, reading));
    if (error) showError(control, error, offers);
    if (readAs) sayAt(control, { class: "field-reading" }, t("Read as {value}.", { value: readAs }), offers.length > 0 && [" ", t("Or use"), offers]);
    setNested(request, control.name, value);
  }
  return form.querySelector("[aria-invalid]") ? null : request;
}

/** The reverse of `readFields`: a request as `[name, text]` pairs. */
export function flattened(value, name) {
  if (value === null) return [];
  if (typeof value !== "object") return [[name, typeof value === "number" ? asTyped(value) : String(value)]];
  const pairs = Object.entries(value).flatMap(([key, inner]) => flattened(inner, name ? `${name}.${key}` : key));
  return pairs.length === 0 && /\.\d+$/.test(name) ? [[name, ""]] : pairs;
}

/** Hidden fields are kept too, so that they are as typed when they apply again. So is a row that is still empty. */
export function typedValues(container) {
  const opensRow = (control) => control.closest(".item")?.querySelector("[name]") === control;
  const isTyped = (control) => (control.type === "checkbox" ? control.checked : control.value !== "" || opensRow(control));
  return [...container.querySelectorAll("[name]")].filter(isTyped).map((control) => [control.name, storedValue(control)]);
}

/** The request as far as it is filled in. A field that cannot be read keeps its text. */
export function readDraft(form) {
  const draft = {};
  for (const control of controlsOf(form)) {
    const { value, error } = readControl(control);
    setNested(draft, control.name, error && control.value.trim() ? control.value : value);
  }
  return draft;
}

/** A value that a list does not offer is added to it, so that the service can say what is wrong with it. */
export function setValue(control, value) {
  if (control.options && ![...control.options].some((option) => option.value === value)) {
    control.add(new Option(value, value));
  }
  if (control.dataset.unit) showQuantity(control, value);
  else control.value = value;
}

/** Keeps the first choice and the value. */
export function setChoices(select, choices) {
  const { value, dataset } = select;
  if (dataset.choices === String(choices)) return;
  dataset.choices = choices;
  select.replaceChildren(select.options[0], ...choices.map(([key, text]) => new Option(text, key)));
  setValue(select, value);
}
