// Finds the page's label for a field that the API names.
import { t } from "./words.js";

/** @typedef {{name: string, label?: string, noun?: string, unit?: string, options?: Record<string, string>}} Field */

const MARKED_FIELD = /\ufff9([^\ufffb]*)\ufffb/g;

/** @type {Field[]} */
const declared = [
  { name: "arrangement", label: t("Arrangement") },
  { name: "bearings", label: t("Bearings") },
  { name: "motion", label: t("Motion") },
  { name: "requirements", label: t("Requirements") },
  { name: "conditions", label: t("Conditions") },
  { name: "custom_part", label: t("Your own part") },
  { name: "table", label: t("Section of the table") },
  { name: "measured", label: t("Measurements") },
];

/**
 * @template {Field} F
 * @param {F} field
 * @returns {F}
 */
export function declare(field) {
  declared.push(field);
  return field;
}

/**
 * A row's fields are declared without their list, and a message may name a field without its group.
 * @param {string} name
 * @returns {Field | undefined}
 */
export const fieldNamed = (name) =>
  declared.find((field) => field.name === name) ??
  declared.find((field) => field.name.endsWith(`.${name}`)) ??
  declared.find((field) => name.endsWith(`.${field.name}`));

/**
 * @param {string} list
 * @returns {string} What one of its rows is called.
 */
export const nounOf = (list) => declared.find(({ name, noun }) => name === list && noun)?.noun ?? list;

/**
 * @param {string} name
 * @returns {string}
 */
function labelOf(name) {
  const labels = document.querySelectorAll(`main > :not([hidden]) label[data-for="${CSS.escape(name)}"]`);
  const inView = [...labels].filter((label) => !label.closest("[hidden]"));
  const field = fieldNamed(name);
  const label = inView[0]?.firstChild?.textContent ?? field?.label ?? field?.noun;
  return label ? t("“{label}”", { label }) : name;
}

/**
 * @param {string} message
 * @returns {string}
 */
export const withLabels = (message) => message.replace(MARKED_FIELD, (_, name) => labelOf(name));
