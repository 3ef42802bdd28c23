// A slide's key figures, and the requirements that its verdict rests on.
import { deflectionText, lifeText, marginText } from "./capped-figures.js";
import { estimateMark, facts, html, section } from "./dom.js";
import { atLeast, exact, figure, rounded } from "./numbers.js";
import { hasEstimatedFactor } from "./sheet.js";
import { capacityText } from "./slide-duty.js";
import { quantity, statedQuantity } from "./units.js";
import { t } from "./words.js";

/** @typedef {import("./types.js").ApiObject} ApiObject */
/** @typedef {import("./types.js").Content} Content */
/** @typedef {{title: string, value: Content, isEstimate?: boolean}} KeyFigure */

/** @param {ApiObject} bearing */
export const isLifeEstimated = ({ evaluation, mean_estimated }) => mean_estimated || (evaluation && hasEstimatedFactor(evaluation));

/**
 * @param {ApiObject[]} bearings
 * @returns {ApiObject | undefined}
 */
export const shortestAsBuilt = (bearings) => bearings.filter(({ as_built }) => as_built).toSorted((a, b) => a.as_built.life_km - b.as_built.life_km)[0];

/**
 * @param {ApiObject} slide
 * @returns {KeyFigure[]} Always in the same order. One that the slide lacks has no value.
 */
export function keyFigures(slide) {
  /** @type {Record<string, ApiObject[]>} */
  const { bearings, phases, points } = slide;
  const { stability, capacity } = slide;
  const [shortest, weakest] = [slide.governing_life, slide.governing_safety].map((name) => bearings.find((bearing) => bearing.name === name));
  const worst = shortestAsBuilt(bearings);
  const driveKn = Math.max(...phases.map((phase) => Math.abs(phase.drive_force_kn)));
  return [
    { title: t("Capacity"), value: capacity && `${capacity.name}: ${capacityText(capacity)}`, isEstimate: capacity?.factor != null },
    { title: t("Life with height tolerances"), value: worst && lifeText(worst.as_built.life_h, worst.as_built.life_km), isEstimate: true },
    {
      title: t("Nominal life"),
      value: shortest && lifeText(shortest.evaluation.life.hours, shortest.evaluation.life.km),
      isEstimate: shortest && isLifeEstimated(shortest),
    },
    {
      title: t("Static safety factor fs"),
      value: weakest && atLeast(weakest.evaluation.static_safety.factor),
      isEstimate: weakest && hasEstimatedFactor(weakest.evaluation),
    },
    { title: t("Stability limit: added acceleration"), value: stability?.margin_g != null && `${marginText(stability.margin_g)} g` },
    { title: t("Safety factor against tipping or lift-off"), value: stability && marginText(stability.load_multiple) },
    { title: t("Max. drive force"), value: slide.balanced && quantity(driveKn, "kN", rounded), isEstimate: true },
    { title: t("Max. deflection"), value: points.length > 0 && deflectionText(Math.max(...points.map((point) => point.max_um))), isEstimate: true },
  ];
}

/** @param {ApiObject[]} adjustments */
function preloadLines(adjustments) {
  const setting = (/** @type {ApiObject} */ { preload_kn, preload_percent, pad_travel_mm }) =>
    [
      t("Preload {force} ({percent} % of C).", { force: quantity(preload_kn, "kN"), percent: figure(preload_percent) }),
      pad_travel_mm != null && t("Compress the pad by {travel}.", { travel: quantity(pad_travel_mm, "mm") }),
    ].filter(Boolean).join(" ");
  return [...Map.groupBy(adjustments, setting)].map(([said, alike]) => `${alike.map(({ name }) => name).join(", ")}: ${said}`);
}

/** @param {ApiObject} slide */
export function buildConditions({ build }) {
  const heightUm = build.height_allowance_um ?? build.height_error_um;
  const stated = [
    [t("Raceway hardness"), `≥ ${exact(build.min_hardness_hrc)} HRC`],
    build.min_contact_ratio != null && [t("Contact ratio"), `≥ ${exact(build.min_contact_ratio)}`],
    heightUm != null && [t("Mounting surface height deviation"), [`≤ ${quantity(heightUm, "µm", atLeast)}`, estimateMark(true)]],
    build.min_bed_length_mm != null && [t("Bed length"), `≥ ${quantity(build.min_bed_length_mm, "mm", (length) => figure(length, 5, "ceil"))}`],
    build.emergency_stop_m_s2 != null && [t("Emergency stop"), `≤ ${quantity(build.emergency_stop_m_s2, "m/s²", atLeast)}`],
    build.preload_set_with_kg != null && [t("Mass while the preload is set"), statedQuantity(build.preload_set_with_kg, "kg")],
    [t("Line of the drive"), `y ${statedQuantity(build.drive_y_mm, "mm")}, z ${statedQuantity(build.drive_z_mm, "mm")}`],
  ];
  const lines = [...preloadLines(build.adjustments), ...build.notices.map((/** @type {ApiObject} */ { message }) => message)];
  const title = t("Manufacturing and assembly requirements");
  const validity = html("p", { class: "aside" }, t("The verdict is valid only if the machine meets these requirements."));
  return html("div", { id: "build-conditions" }, section(title, validity, facts(stated), html("ul", { class: "conditions" }, lines.map((line) => html("li", {}, line)))));
}
