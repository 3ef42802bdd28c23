// The changes that the results offer, each as the form's new inputs.
import { flattened } from "./fields.js";
import { asTyped } from "./numbers.js";
import { inputsOf } from "./slide-request.js";
import { statedQuantity } from "./units.js";
import { t } from "./words.js";

/** @typedef {import("./types.js").ApiObject} ApiObject */
/** @typedef {import("./types.js").Design} Design */

/**
 * @param {URLSearchParams} inputs
 * @param {ApiObject[]} bearings
 * @returns {URLSearchParams}
 */
export function withOwnBearings(inputs, bearings) {
  const kept = [...inputs].filter(([name]) => !/^(arrangement\.kind|bearings\.)/.test(name));
  const listed = bearings.map(({ pushes, ...bearing }) => (pushes === "up" ? bearing : { pushes, ...bearing }));
  return new URLSearchParams([...kept, ...flattened(listed, "bearings")]);
}

/**
 * @param {ApiObject} slide
 * @param {number} index
 * @returns {string} Where the form keeps that bearing's options.
 */
const pathOf = ({ bearings }, index) => (bearings[index].role ? `roles.${bearings[index].role}.` : `bearings.${index}.`);

/**
 * A role has one code, so a set that needs two becomes a list of bearings.
 * @param {Design} design
 * @param {string[]} codes
 * @returns {URLSearchParams}
 */
export function withCodes({ inputs, slide }, codes) {
  const byPath = new Map(codes.map((code, index) => [pathOf(slide, index), code]));
  const fitsRoles = codes.every((code, index) => byPath.get(pathOf(slide, index)) === code);
  const changed = fitsRoles ? new URLSearchParams(inputs) : withOwnBearings(inputs, slide.listed_bearings);
  codes.forEach((code, index) => {
    const path = fitsRoles ? pathOf(slide, index) : `bearings.${index}.`;
    changed.set(`${path}code`, code);
    for (const name of ["series", "accuracy", "adjusted_code"]) changed.delete(path + name);
  });
  return changed;
}

/**
 * @param {Design} design
 * @param {ApiObject[]} remedies
 * @param {(code: string) => string} withoutClass
 * @returns {URLSearchParams}
 */
export function withRemedies({ inputs, slide }, remedies, withoutClass) {
  const [{ as_ordered: withOtherParts }] = remedies;
  if (withOtherParts) return inputsOf({ ...withOtherParts, revision: inputs.get("revision") });
  const changed = new URLSearchParams(inputs);
  for (const { bearings, accuracy, preload_percent, bed_length_mm } of remedies) {
    if (bed_length_mm != null) changed.set("bed_length_mm", asTyped(bed_length_mm));
    slide.bearings.forEach((/** @type {ApiObject} */ { name, role, code, chosen }, /** @type {number} */ index) => {
      if (!bearings.includes(name)) return;
      const path = pathOf(slide, index);
      if (accuracy != null) {
        changed.set(`${path}accuracy`, accuracy);
        if (!chosen) changed.set(`${path}${inputs.get(`${path}adjusted_code`) === code ? "adjusted_code" : "code"}`, withoutClass(code));
      } else {
        changed.set(`${role && !inputs.get(`${path}preload_percent`) ? "arrangement." : path}preload_percent`, preload_percent);
        changed.delete(`${role ? "arrangement." : path}preload_kn`);
      }
    });
  }
  return changed;
}

/**
 * @param {ApiObject[]} remedies Those of one notice.
 * @returns {string}
 */
export function remedyTitle(remedies) {
  const [{ accuracy, preload_percent, bed_length_mm, codes }] = remedies;
  if (codes) return t("Use these parts");
  if (accuracy != null) return t("Use accuracy grade {symbol}", { symbol: [...new Set(remedies.map((remedy) => remedy.accuracy))].join(", ") });
  if (preload_percent != null) return t("Set the preload to {percent} % of C", { percent: preload_percent });
  return t("Make the bed {length} long", { length: statedQuantity(bed_length_mm, "mm") });
}
