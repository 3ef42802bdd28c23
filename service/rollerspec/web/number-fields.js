// A field for a quantity. It shows and takes the page's units and marks; the address and the API get a plain metric number.
import { asTyped, figure, parseNumber } from "./numbers.js";
import { converted, CONVERTED_DIGITS, shownUnit, typedUnit, typedUnits } from "./units.js";
import { language, t } from "./words.js";

/**
 * @typedef {object} Reading
 * @property {number} [value] In the metric unit.
 * @property {string} [error]
 * @property {string} [readAs] Set where the text could be taken another way.
 * @property {string[]} [readings] Texts to offer in its place.
 */

const NUMBER_AND_UNIT = /^([-+]?[\d.,\s]*\d[.,]?(?:e[-+]?\d+)?)\s*(.*)$/is;
const FRACTION_AND_UNIT = /^([-+]?)(?:(\d+)[\s-]+)?(\d+)[/⁄]([1-9]\d*)\s*(\D*)$/;
const ONE_MARK_BEFORE_THREE_DIGITS = /^[-+]?[1-9]\d{0,2}([.,])\d{3}$/;
const GROUPED = /^[-+]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;

/** @param {string} locale */
const decimalMarkOf = (locale) => (1.5).toLocaleString(locale, { numberingSystem: "latn" })[1];

// A browser of the page's language knows the region: Mexico writes a point, and Spain a comma.
const browserLocale = navigator.language.split(/[@._]/)[0];
const browserMark = decimalMarkOf(browserLocale);
const decimalMark = browserLocale.startsWith(language) ? browserMark : decimalMarkOf(language);

/**
 * @param {string} text
 * @returns {Reading & {hasMarks?: boolean}}
 */
function readDigits(text) {
  const doubted = ONE_MARK_BEFORE_THREE_DIGITS.exec(text);
  if (!doubted) {
    const grouped = GROUPED.exec(text);
    const plain = grouped ? text.replaceAll(grouped[1], "") : text;
    return { ...parseNumber(grouped ? `${plain}e0` : plain), hasMarks: Boolean(grouped) };
  }
  const [small, large] = [Number(text.replace(",", ".")), Number(text.replace(doubted[1], ""))];
  const readings = [asTyped(small), text.replace(doubted[1], " ")];
  if (browserMark !== decimalMark) return { error: t("Decimals or thousands?"), readings };
  return doubted[1] === decimalMark ? { value: small, readings: [readings[1]], hasMarks: true } : { value: large, readings: [readings[0]], hasMarks: true };
}

/**
 * The shortest metric figure that the page shows as `value`. So 1.1811 in is 30 mm, and a part that wide is not too wide.
 * @param {number} value
 * @param {import("./wording-data.js").Unit} unit
 * @param {string} metric
 * @returns {number}
 */
function inMetric(value, { size, zero }, metric) {
  const exact = (value - zero) * size;
  const typedDigits = value.toExponential().replace(/e.*|\D/g, "").length;
  const isShownAsTyped = (/** @type {number} */ short) => Number((short / size + zero).toPrecision(Math.max(typedDigits, CONVERTED_DIGITS))) === value;
  const candidates = Array.from({ length: 12 }, (_, digits) => Number(exact.toPrecision(digits + 1)));
  const shortest = candidates.find(isShownAsTyped) ?? candidates[11];
  // The last 0.003 mm of 47.2442 in must not order a longer cage.
  return metric === "mm" && Math.abs(shortest) >= 100 ? Number(shortest.toFixed(2)) : shortest;
}

/**
 * @param {string} typed
 * @returns {Reading & {hasMarks?: boolean, symbol: string}}
 */
function readNumberAndUnit(typed) {
  const plain = typed
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[¼-¾⅛-⅞]/g, (fraction) => ` ${fraction.normalize("NFKC")}`)
    .replace(/[−–]/g, "-")
    .trim();
  const fraction = FRACTION_AND_UNIT.exec(plain);
  if (fraction) {
    const [, sign, whole = 0, over, under, symbol] = fraction;
    return { value: (sign === "-" ? -1 : 1) * (Number(whole) + Number(over) / Number(under)), hasMarks: true, symbol };
  }
  const [, digits = plain, symbol = ""] = NUMBER_AND_UNIT.exec(plain) ?? [];
  return { ...readDigits(digits), symbol };
}

/**
 * @param {HTMLInputElement} control
 * @returns {Reading}
 */
export function readQuantity({ value: typed, dataset: { unit: metric = "", shown, stored = "" } }) {
  // What is shown may be rounded. Until it is edited the exact figure holds, so that units change no result.
  if (typed === shown) return parseNumber(stored);
  const { value, error, hasMarks, symbol, readings = [] } = readNumberAndUnit(typed);
  const offers = readings.map((reading) => `${reading} ${symbol}`.trim());
  if (value === undefined) return { error, readings: offers };
  const unit = symbol ? typedUnit(symbol, metric) : shownUnit(metric);
  if (!unit) return { error: t("That is not a unit for this field. It takes: {units}.", { units: typedUnits(metric).map((one) => one.symbol).join(", ") }) };
  const exact = unit.size === 1 && unit.zero === 0 ? value : inMetric(value, unit, metric);
  const readAs = `${figure(converted(exact, metric), 7)} ${t(shownUnit(metric).symbol)}`;
  return { value: exact, readings: offers, ...((hasMarks || symbol) && { readAs }) };
}

/**
 * A control's value for the address. What cannot be read stays as it was typed.
 * @param {HTMLInputElement} control
 * @returns {string}
 */
export function storedValue(control) {
  const { value } = control.dataset.unit && control.value.trim() ? readQuantity(control) : {};
  return value === undefined ? control.value : asTyped(value);
}

/**
 * @param {string} stored
 * @param {string} metric
 * @returns {string}
 */
export function shownValue(stored, metric) {
  const { value } = /** @type {Reading} */ (parseNumber(stored));
  if (value === undefined) return stored;
  return asTyped(shownUnit(metric).size === 1 ? value : Number(converted(value, metric)?.toPrecision(6)));
}

/**
 * @param {HTMLInputElement} control
 * @param {string} stored
 */
export function showQuantity(control, stored) {
  control.value = shownValue(stored, control.dataset.unit ?? "");
  delete control.dataset.shown;
  if ("value" in parseNumber(stored)) Object.assign(control.dataset, { shown: control.value, stored });
}
