// What a slide's answer says of its duty: each load case's share of time and damage, and the capacity for one load.
import { code, estimateMark, html, section, table, withUnit } from "./dom.js";
import { atLeast, figure } from "./numbers.js";
import { quantity, statedQuantity } from "./units.js";
import { t } from "./words.js";

/** @typedef {import("./types.js").ApiObject} ApiObject */
/** @typedef {import("./types.js").Content} Content */

/** @param {ApiObject} capacity */
export function capacityText({ factor, mass_kg, force_kn }) {
  if (factor == null) return t("none found");
  return [mass_kg && quantity(mass_kg, "kg", atLeast), force_kn && quantity(force_kn, "kN", atLeast)].filter(Boolean).join("; ") || "0";
}

/**
 * @param {ApiObject} request
 * @param {ApiObject} slide
 * @returns {Content}
 */
export function capacityLine(request, { capacity, checks, bearings, notices }) {
  if (!capacity) return null;
  const { name, factor } = capacity;
  const line = (/** @type {Content[]} */ ...rest) => html("p", { id: "capacity" }, html("strong", {}, t("Capacity for “{name}”: {size}", { name, size: capacityText(capacity) })), rest);
  const aside = (/** @type {Content[]} */ ...said) => html("span", { class: "aside" }, said.filter(Boolean).map((sentence) => [" ", sentence]));
  if (factor == null) return line(aside(notices.find((/** @type {ApiObject} */ notice) => notice.code === "capacity_not_found")?.message));
  const check = checks.find((/** @type {ApiObject} */ one) => one.name === capacity.check)?.title;
  const loads = [request, ...(request.load_cases ?? []), ...(request.phases ?? [])].flatMap(({ masses = [], forces = [] }) => [...masses, ...forces]);
  const count = loads.filter((load) => load.name === name).length;
  const codes = [...new Set(bearings.map((/** @type {ApiObject} */ bearing) => bearing.code))];
  return line(
    estimateMark(true),
    aside(
      t("That is {factor} times the stated size.", { factor: atLeast(factor) }),
      count > 1 && t("{count} loads have this name. They grow together, and the figure is that of the largest.", { count }),
      check && t("Limited by: {check}.", { check }),
      [t("It applies to these parts:"), " ", codes.map((one, index) => [index > 0 && ", ", code(one)])],
    ),
  );
}

/**
 * @param {ApiObject} request
 * @param {ApiObject} slide
 * @returns {Content}
 */
export function loadCaseSection(request, { load_cases: cases }) {
  if (cases.length === 0) return null;
  const percent = (/** @type {number} */ share) => figure(Number(share.toFixed(1)));
  const atRest = () => html("strong", {}, t("at rest"));
  /** The base case follows the stated ones. */
  const strokeOf = (/** @type {ApiObject} */ row) => {
    const { motion, phases } = request.load_cases[cases.indexOf(row)] ?? request;
    return motion ? statedQuantity(motion.stroke_mm, "mm") : phases ? t("Your own phases") : atRest();
  };
  const idle = { name: t("idle time"), time_percent: cases.reduce((/** @type {number} */ left, /** @type {ApiObject} */ row) => left - row.time_percent, 100), damage_percent: 0 };
  /** @type {{title: Content, numeric?: boolean, cell: (row: ApiObject) => Content}[]} */
  const columns = [
    { title: t("Load case"), cell: (row) => (row === idle ? html("em", {}, row.name) : row.name) },
    { title: t("Stroke"), numeric: true, cell: (row) => (row === idle ? atRest() : strokeOf(row)) },
    { title: withUnit(t("Share of time"), "%"), numeric: true, cell: (row) => percent(row.time_percent) },
    { title: withUnit(t("Share of damage"), "%"), numeric: true, cell: (row) => percent(row.damage_percent) },
    { title: t("Lowest fs"), numeric: true, cell: (row) => atLeast(row.static_safety) },
    { title: t("Bearing"), cell: (row) => row.governing_bearing },
  ];
  return section(t("Load cases"), table(t("Load cases"), columns, idle.time_percent >= 0.05 ? [...cases, idle] : cases));
}
