// The units that the page shows. The API's figures are metric, so a quantity is known by its metric symbol.
import { figure } from "./numbers.js";
import { forLaterVisits } from "./storage.js";
import { TYPED_UNITS, UNIT_SETS } from "./wording-data.js";

/** @typedef {import("./wording-data.js").Unit} Unit */

const asked = new URLSearchParams(location.search).get("units") ?? forLaterVisits.get("units") ?? "";

export const unitSet = Object.hasOwn(UNIT_SETS, asked) ? asked : "metric";

export const CONVERTED_DIGITS = 5;

const base = UNIT_SETS[unitSet];
const perLength = { symbol: `${base.kN.symbol}/${base.mm.symbol}`, size: base.kN.size / base.mm.size, zero: 0 };

/** @type {Record<string, Unit>} */
const SHOWN = {
  ...base,
  "kN/mm": perLength,
  ...(unitSet !== "metric" && { "N/mm": { ...perLength, size: 1000 * perLength.size } }),
  ...(unitSet === "us" && { g: { ...base.kg, size: 1000 * base.kg.size }, "mm/m": { symbol: "thou/in", size: 1, zero: 0 } }),
};

/**
 * @param {string} metric
 * @returns {Unit}
 */
export const shownUnit = (metric) => SHOWN[metric] ?? { symbol: metric, size: 1, zero: 0 };

/**
 * @param {number | null | undefined} value
 * @param {string} metric
 * @returns {number | null}
 */
export const converted = (value, metric) => (value == null ? null : value / shownUnit(metric).size + shownUnit(metric).zero);

/**
 * A metric figure as text, with the unit that it is shown in.
 * @param {number | null | undefined} value
 * @param {string} metric
 * @param {(value: number | null) => string} [format]
 * @returns {string}
 */
export const quantity = (value, metric, format = figure) => `${format(converted(value, metric))} ${shownUnit(metric).symbol}`;

/**
 * A stated or printed figure: in full, unless converting has made it endless.
 * @param {number | null | undefined} value
 * @param {string} metric
 * @returns {string}
 */
export const statedFigure = (value, metric) => figure(converted(value, metric), shownUnit(metric).size === 1 ? 7 : CONVERTED_DIGITS);

/**
 * @param {number | null | undefined} value
 * @param {string} metric
 * @returns {string}
 */
export const statedQuantity = (value, metric) => `${statedFigure(value, metric)} ${shownUnit(metric).symbol}`;

/** @param {string} symbol */
const spelling = (symbol) => symbol.normalize("NFKC").toLowerCase().replace(/[\s°^]/g, "").replace("μ", "u");

/** @type {Record<string, string>} */
const OTHER_SPELLINGS = { '"': "in", "”": "in", "′′": "in", inch: "in", inches: "in", lbs: "lb", tonne: "t", tonnes: "t", tf: "t" };

/**
 * @param {string} metric
 * @returns {Unit[]} Those that may be typed for it.
 */
export const typedUnits = (metric) => TYPED_UNITS[metric] ?? [shownUnit(metric)];

/**
 * The unit that a user has typed behind a number, if it is one for this quantity. A mass in a force's field is its weight.
 * @param {string} typed
 * @param {string} metric
 * @returns {Unit | undefined}
 */
export function typedUnit(typed, metric) {
  const wanted = Object.hasOwn(OTHER_SPELLINGS, spelling(typed)) ? OTHER_SPELLINGS[spelling(typed)] : spelling(typed);
  const weights = metric === "kN" ? TYPED_UNITS.kg.map((mass) => ({ ...mass, size: mass.size * UNIT_SETS.kgf.kN.size })) : [];
  return [...typedUnits(metric), ...weights].find(({ symbol }) => spelling(symbol) === wanted);
}
