// Between a slide's form and its request, where the two differ in shape.
// The form keeps the options by role, has the stocked models as one text, and takes a box way on cages as a kind of its own.
import { flattened } from "./fields.js";

/** @typedef {import("./types.js").ApiObject} ApiObject */

// A column that is pasted from a spreadsheet arrives with spaces between its cells, but "FT 4030" is one model.
const BETWEEN_MODELS = /[,;、，；]|(?<=\d[a-z]*)\s+(?=[a-z]{2})/i;
/** @type {Record<string, string>} The form shows these defaults as its empty choice. */
const EMPTY_CHOICES = { pushes: "up", during: "always" };

/**
 * The request for what the form holds.
 * @param {ApiObject} read
 * @returns {ApiObject}
 */
export function requestOf({ revision, roles, ...request }) {
  if (roles) request.arrangement = { ...request.arrangement, roles: Object.entries(roles).map(([role, options]) => ({ role, ...options })) };
  // Only its length tells it from one on blocks, so an unfinished design states that as null.
  if (request.arrangement?.kind === "box_way_on_cages") request.arrangement = { ...request.arrangement, kind: "box_way", length_mm: request.arrangement.length_mm ?? null };
  if (request.models) request.models = request.models.split(BETWEEN_MODELS).map((/** @type {string} */ model) => model.trim()).filter(Boolean);
  return request;
}

/**
 * The reverse of `requestOf`.
 * @param {ApiObject} request
 * @returns {ApiObject}
 */
export function formValuesOf({ explain, ...values }) {
  if (Array.isArray(values.models)) values.models = values.models.join(", ");
  const { kind, length_mm, pitch_mm } = values.arrangement ?? {};
  const isOnCages = length_mm != null || (length_mm === null && pitch_mm === undefined);
  if (kind === "box_way" && isOnCages) values.arrangement = { ...values.arrangement, kind: "box_way_on_cages" };
  const { roles, ...arrangement } = values.arrangement ?? {};
  // The form has no place for options without a role, or for a role that is listed twice.
  if (!Array.isArray(roles) || new Set(roles.map((options) => options?.role).filter(Boolean)).size < roles.length) return values;
  return { ...values, arrangement, roles: Object.fromEntries(roles.map((/** @type {ApiObject} */ { role, ...options }) => [role, options])) };
}

/**
 * @param {ApiObject} request
 * @returns {URLSearchParams} The form's inputs for it.
 */
export function inputsOf(request) {
  const shown = (/** @type {string[]} */ [name, value]) => [name, EMPTY_CHOICES[name.replace(/.*\./, "")] === value ? "" : value];
  return new URLSearchParams(flattened(formValuesOf(request)).map(shown));
}

/**
 * @param {string} pointer
 * @param {ApiObject} request
 * @returns {string}
 */
export const pointerInForm = (pointer, request) =>
  pointer.replace(/^\/models\/\d+/, "/models").replace(/^\/arrangement\/roles\/(\d+)/, (_, index) => `/roles/${request.arrangement.roles[index].role}`);

/**
 * A slide's checks, with the form's pointers. One about the parts leads to the role of the check's bearing.
 * @param {ApiObject} slide
 * @param {ApiObject} request
 * @returns {ApiObject[]}
 */
export const checksInForm = ({ checks, bearings }, request) =>
  checks.map((/** @type {ApiObject} */ check) => {
    const role = bearings.find((/** @type {ApiObject} */ { name }) => name === check.bearing)?.role;
    const inForm = (/** @type {string} */ pointer) => (pointer === "/arrangement/roles" && role ? `/roles/${role}` : pointerInForm(pointer, request));
    const moved = (/** @type {ApiObject} */ owner) => ({ ...owner, pointers: owner.pointers.map(inForm) });
    return { ...moved(check), causes: check.causes.map(moved) };
  });
