// Finds the page's label for a field that the API names.
import { t } from "./words.js";

/** @typedef {{name: string, label?: string, noun?: string, unit?: string, options?: Record<string, string>}} Field */
/** @typedef {import("./types.js").ApiObject} FormPart A field, a list or a section, as form.js declares it. */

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
  { name: "sheet", label: t("Sheet") },
  { name: "column", label: t("Column") },
  { name: "quantity_column", label: t("Quantity column") },
  { name: "against", label: t("Compare with") },
  { name: "machines", label: t("Number of machines") },
  { name: "encoding", label: t("Encoding") },
  { name: "strict", label: t("Strict") },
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
const fieldNamed = (name) =>
  declared.find((field) => field.name === name) ??
  declared.find((field) => field.name.endsWith(`.${name}`)) ??
  declared.find((field) => name.endsWith(`.${field.name}`));

/**
 * The field of a form that has this whole name. Its label begins with the rows that it is in.
 * @param {FormPart[]} parts
 * @param {string} name
 * @returns {Field | undefined}
 */
export function fieldIn(parts, name) {
  /** @type {(title: string | false, field?: Field) => Field | undefined} */
  const under = (title, field) => (field && title ? { ...field, label: `${title}: ${field.label}` } : field);
  const within = (/** @type {FormPart} */ part) => {
    if (!part.fields) return part.name === name && part.label ? /** @type {Field} */ (part) : undefined;
    if (!part.noun) return under(part.ownsFields && part.title, fieldIn(part.fields, name));
    const [list, row, ...rest] = name.split(".");
    return list === part.name ? under(`${part.noun} ${Number(row) + 1}`, fieldIn(part.fields, rest.join("."))) : undefined;
  };
  return parts.map(within).find(Boolean);
}

/**
 * Of several fields with one name, that beside the pointer's is meant.
 * @param {string} name
 * @param {string} pointer
 * @returns {string}
 */
function labelOf(name, pointer) {
  const labels = document.querySelectorAll(`main > :not([hidden]) label[data-for="${CSS.escape(name)}"]`);
  const inView = [...labels].filter((label) => !label.closest("[hidden]"));
  const field = fieldNamed(name);
  const beside = pointer.slice(1).split("/").slice(0, -1).concat(name).join(".");
  const meant = inView.find((one) => /** @type {HTMLLabelElement} */ (one).control?.getAttribute("name") === beside) ?? inView[0];
  const label = meant?.firstChild?.textContent ?? field?.label ?? field?.noun;
  return label ? t("“{label}”", { label }) : name;
}

/**
 * @param {string} message
 * @param {string} [pointer]
 * @returns {string}
 */
export const withLabels = (message, pointer = "") => message.replace(MARKED_FIELD, (_, name) => labelOf(name, pointer));
