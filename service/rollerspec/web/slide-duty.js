// What a slide's answer says of its duty: each load case's share of time and damage, and the capacity for one load.
import { estimateMark, html, section, table, withUnit } from "./dom.js";
import { atLeast, figure } from "./numbers.js";
import { quantity } from "./units.js";
import { t } from "./words.js";

/** @typedef {import("./types.js").ApiObject} ApiObject */
/** @typedef {import("./types.js").Content} Content */

/**
 * @param {ApiObject} slide
 * @returns {Content}
 */
export function capacityLine({ capacity, checks }) {
  if (capacity?.factor == null) return null;
  const { name, factor, mass_kg, force_kn } = capacity;
  const sizes = [mass_kg && quantity(mass_kg, "kg", atLeast), force_kn && quantity(force_kn, "kN", atLeast)].filter(Boolean).join("; ");
  const check = checks.find((/** @type {ApiObject} */ one) => one.name === capacity.check)?.title;
  return html(
    "p",
    { id: "capacity" },
    html("strong", {}, t("Capacity for “{name}”: {size}", { name, size: sizes || "0" })),
    estimateMark(true),
    " ",
    html("span", { class: "aside" }, t("That is {factor} times the stated size.", { factor: atLeast(factor) }), " ", check && t("Limited by: {check}.", { check })),
  );
}

/**
 * @param {ApiObject} slide
 * @returns {Content}
 */
export function loadCaseSection({ load_cases: cases }) {
  const percent = (/** @type {number} */ share) => figure(Number(share.toFixed(1)));
  /** @type {{title: Content, numeric?: boolean, cell: (row: ApiObject) => Content}[]} */
  const columns = [
    { title: t("Load case"), cell: ({ name }) => name },
    { title: withUnit(t("Share of time"), "%"), numeric: true, cell: (row) => percent(row.time_percent) },
    { title: withUnit(t("Share of damage"), "%"), numeric: true, cell: (row) => percent(row.damage_percent) },
    { title: t("Lowest fs"), numeric: true, cell: (row) => atLeast(row.static_safety) },
    { title: t("Bearing"), cell: (row) => row.governing_bearing },
  ];
  return cases.length > 0 && section(t("Load cases"), table(t("Load cases"), columns, cases));
}
