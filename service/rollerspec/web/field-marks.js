// Leads from the API's JSON Pointers to the form: an error or a check that does not pass marks its fields.
import { controlsOf, sayAt, showError } from "./fields.js";
import { shownUnit } from "./units.js";
import { t } from "./words.js";

/** @typedef {import("./types.js").ApiObject} ApiObject */

/**
 * The field that a pointer names. For a list, a row or a group of fields, it is the frame around them.
 * @param {HTMLFormElement} form
 * @param {string} pointer
 * @returns {HTMLElement | undefined}
 */
export function placeOf(form, pointer) {
  const name = pointer.replace(/^\/(query\/)?/, "").replaceAll("/", ".");
  /** @type {HTMLInputElement[]} */
  const within = controlsOf(form).filter((control) => `${control.name}.`.startsWith(`${name}.`) && !control.closest(".unseen"));
  const list = form.querySelector(`[data-path="${CSS.escape(name)}"]:not([hidden] *)`);
  if (list) return /** @type {HTMLElement} */ (list);
  // Where a whole group is missing, its first field is the one to fill in.
  if (within.length === 1 || (name.endsWith("motion") && within.every(({ value }) => value === ""))) return within[0];
  return /** @type {HTMLElement | undefined} */ (within[0]?.closest("fieldset, details") ?? undefined);
}

/**
 * @param {HTMLElement} place
 * @returns {string} What the form calls it, with the rows that it is in.
 */
export function titleOfPlace(place) {
  const { labels } = /** @type {HTMLInputElement} */ (place);
  const heading = (/** @type {Element} */ frame) => frame.querySelector(":scope > legend, :scope > summary")?.textContent;
  const own = labels?.[0].firstChild?.textContent ?? heading(place) ?? place.dataset.noun;
  const row = place.parentElement?.closest(".item, [data-owner]");
  return [row && titleOfPlace(/** @type {HTMLElement} */ (row)), own].filter(Boolean).join(": ");
}

/** @param {Element | null | undefined} place */
export function goTo(place) {
  if (!(place instanceof HTMLElement)) return;
  for (let fold = place.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null) fold.open = true;
  if (!place.matches("input, select")) place.tabIndex = -1;
  place.focus();
}

/**
 * @param {HTMLFormElement} form
 * @param {import("./api.js").Problem} problem
 * @returns {string} What has no place in the form, and must be said elsewhere.
 */
export function placeErrors(form, { errors, code, message: detail }) {
  const unplaced = errors.filter((/** @type {ApiObject} */ { pointer, message }) => {
    const place = placeOf(form, pointer);
    const unit = place?.dataset.unit ?? "";
    const isMetricRange = code === "invalid_request" && shownUnit(unit).symbol !== unit;
    if (place) showError(place, message, isMetricRange && [" ", t("These figures are in {unit}.", { unit })]);
    return !place;
  });
  return unplaced.length === errors.length ? detail : unplaced.map((/** @type {ApiObject} */ { message }) => message).join(" ");
}

/**
 * @param {HTMLFormElement} form
 * @param {ApiObject} check
 * @returns {HTMLElement[]} None for a check that passes.
 */
export function placesOfCheck(form, { status, pointers }) {
  /** @type {(HTMLElement | undefined)[]} */
  const places = ["fail", "marginal"].includes(status) ? pointers.map((/** @type {string} */ pointer) => placeOf(form, pointer)) : [];
  return [...new Set(places.filter((place) => place !== undefined))];
}

/**
 * Each field is marked by the first check that names it. Its cause is written once in each section or row.
 * @param {HTMLFormElement} form
 * @param {ApiObject[]} checks The worst first.
 */
export function markChecks(form, checks) {
  for (const { status, causes } of checks) {
    for (const { message, pointers } of causes) {
      const places = placesOfCheck(form, { status, pointers }).filter(({ dataset }) => !dataset.check);
      for (const place of places) place.dataset.check = status;
      for (const [first] of Map.groupBy(places, (place) => place.closest("fieldset, details")).values()) sayAt(first, { class: `field-check ${status}` }, message);
    }
  }
}
