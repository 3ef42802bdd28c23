// A verdict as its checks: the governing one, a bar for each utilization, and the notices behind them.
import { deflectionText, hoursText, marginText } from "./capped-figures.js";
import { badge, html, noticeList, svg, table } from "./dom.js";
import { goTo, placesOfCheck, titleOfPlace } from "./field-marks.js";
import { atLeast, figure } from "./numbers.js";
import { quantity, statedQuantity } from "./units.js";
import { t } from "./words.js";

/** @typedef {import("./types.js").ApiObject} ApiObject */
/** @typedef {import("./types.js").Content} Content */

const BEST_FIRST = ["not_checked", "pass", "marginal", "fail"];
const [BAR_AT_LIMIT, BAR_END] = [100, 125];
const [SMALLEST_SHOWN, LARGEST_UTILIZATION_SHOWN] = [0.001, 99];
const MOST_INPUTS_NAMED = 6;
// Here g is an acceleration, and not the gram that the units would convert.
const UNCONVERTED = ["", "g", "km"];
// A wrong input or a part that has no room is the cause of whatever else is found, so it is said first.
const CAUSES = ["inputs", "motion", "space", "bed_length", "part_fit"];
const CONSEQUENCE = "nothing_fits";
export const WAY_OUT = "other_parts_pass";

/**
 * @param {ApiObject[]} checks
 * @returns {ApiObject[]}
 */
export const worstFirst = (checks) =>
  checks.toSorted((a, b) => BEST_FIRST.indexOf(b.status) - BEST_FIRST.indexOf(a.status) || (b.utilization ?? -1) - (a.utilization ?? -1));

/** @param {number} utilization Rounded up, so that the page never shows more reserve than there is. */
export const utilizationText = (utilization) =>
  utilization > LARGEST_UTILIZATION_SHOWN ? `> ${LARGEST_UTILIZATION_SHOWN}` : (Math.ceil(Number((100 * utilization).toFixed(6))) / 100).toFixed(2);

/** @param {ApiObject} check */
function valueText({ name, value, unit }) {
  if (name === "tipping") return `${marginText(value)} ${unit}`;
  if (unit === "h") return hoursText(value);
  if (unit === "µm") return deflectionText(value);
  if (UNCONVERTED.includes(unit)) return `${atLeast(value)} ${unit}`;
  return value > 0 && value < SMALLEST_SHOWN ? `< ${quantity(SMALLEST_SHOWN, unit)}` : quantity(value, unit, (shown) => figure(shown, unit === "mm" ? 5 : 3));
}

/** @param {ApiObject} check */
function limitText({ limit, unit }) {
  if (UNCONVERTED.includes(unit)) return `${figure(limit, 5)} ${unit}`;
  return ["h", "mm"].includes(unit) ? statedQuantity(limit, unit) : quantity(limit, unit, (shown) => figure(shown, 4));
}

/** @param {ApiObject} check A phase's name already holds that of its load case. */
function whereText({ bearing, load_case, scenario, title }) {
  const notInTitle = (scenario ?? "").split("; ").filter((/** @type {string} */ piece) => !title.includes(piece));
  return [bearing, !scenario?.startsWith(`${load_case}: `) && load_case, ...notInTitle].filter(Boolean).join("; ");
}

/** @param {ApiObject} check */
function bar({ utilization, status }) {
  const drawn = svg(
    "svg",
    { viewBox: `0 0 ${BAR_END} 12`, preserveAspectRatio: "none", "aria-hidden": "true" },
    svg("rect", { class: "track", y: 2, width: BAR_END, height: 8 }),
    svg("rect", { class: `used ${status}`, y: 2, width: Math.min(BAR_AT_LIMIT * utilization, BAR_END), height: 8 }),
    svg("path", { class: "axis", d: `M${BAR_AT_LIMIT} 0V12` }),
  );
  return html("span", { class: "utilization" }, drawn, utilizationText(utilization));
}

/**
 * @param {ApiObject[]} checks
 * @param {string} [name] That of the governing check. By default it is the worst.
 * @returns {string}
 */
export function governingText(checks, name) {
  const { title, utilization } = checks.find((check) => check.name === name) ?? worstFirst(checks)[0];
  const values = { check: title, utilization: utilization != null && utilizationText(utilization) };
  return utilization == null ? t("Governing check: {check}", values) : t("Governing check: {check}, utilization {utilization}", values);
}

/**
 * Checks that are only yes or no get a row unless they pass.
 * @param {ApiObject[]} checks
 * @param {HTMLFormElement} [form] With it, a check that does not pass leads to its inputs.
 * @returns {Content}
 */
export function checkTable(checks, form) {
  const isRow = (/** @type {ApiObject} */ { value, status }) => value != null || status !== "pass";
  const isEstimate = (/** @type {ApiObject} */ { basis }) => basis === "estimated";
  const link = (/** @type {HTMLElement} */ place) => html("button", { type: "button", class: "link", click: () => goTo(place) }, titleOfPlace(place));
  const inputs = (/** @type {ApiObject} */ check) => {
    const places = form ? placesOfCheck(form, check).slice(0, MOST_INPUTS_NAMED) : [];
    return places.length > 0 && html("div", { class: "check-inputs screen-only" }, t("Depends on:"), places.map(link));
  };
  /** @type {{title: string, numeric?: boolean, cell: (check: ApiObject) => Content}[]} */
  const columns = [
    { title: t("Check"), cell: (check) => [check.title, isEstimate(check) && html("sup", { class: "estimated", title: t("estimate") }, "†"), inputs(check)] },
    { title: t("Status"), cell: ({ status }) => badge(status) },
    { title: t("Utilization"), cell: (check) => check.utilization != null && bar(check) },
    { title: t("Value"), numeric: true, cell: (check) => check.value != null && valueText(check) },
    { title: t("Limit"), numeric: true, cell: (check) => check.value != null && check.limit != null && limitText(check) },
  ];
  if (checks.some(whereText)) columns.push({ title: t("Where"), cell: (check) => whereText(check) && html("span", { class: "unit" }, whereText(check)) });
  const met = checks.filter((check) => !isRow(check)).map(({ title }) => title);
  return html(
    "div",
    { class: "checks" },
    table(t("Checks"), columns, worstFirst(checks).filter(isRow)),
    html(
      "p",
      { class: "aside" },
      checks.filter(isRow).some(isEstimate) && ["† ", t("An estimate: the method or the limit is rollerspec's, and not specified by THK."), " "],
      met.length > 0 && t("Also met: {checks}.", { checks: met.join("; ") }),
    ),
  );
}

/**
 * Sets the notices that decide the verdict apart from the notes, which must not look like faults.
 * @param {ApiObject[]} notices
 * @param {ApiObject[]} checks
 * @param {(notice: ApiObject) => Content} [offer] May add a button.
 * @returns {{findings: Content, notes: Content}}
 */
export function groupedNotices(notices, checks, offer) {
  const checkOf = (/** @type {ApiObject} */ { code }) => checks.find(({ notice }) => notice === code);
  const decides = (/** @type {ApiObject} */ notice) => notice.severity !== "info" || notice.code === WAY_OUT;
  const turn = (/** @type {ApiObject} */ notice) => Number(notice.code === CONSEQUENCE) - Number(CAUSES.includes(checkOf(notice)?.name));
  // The consequence quotes its cause, which has a banner of its own.
  const saidOnce = (/** @type {ApiObject} */ notice) =>
    notice.code === CONSEQUENCE ? { ...notice, message: notices.reduce((rest, other) => (other === notice ? rest : rest.replace(other.message, "")), notice.message) } : notice;
  const others = notices.filter((notice) => !decides(notice));
  return {
    findings: noticeList(notices.filter(decides).toSorted((a, b) => turn(a) - turn(b)).map(saidOnce), offer),
    notes: others.length > 0 && html("section", { class: "notes" }, html("h3", {}, t("Notes")), noticeList(others, offer)),
  };
}
