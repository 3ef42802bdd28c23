// A pinned design beside the present one. Its inputs are kept for this tab, so it outlasts a change of language.
import { call } from "./api.js";
import { governingText } from "./check-list.js";
import { badge, code, estimateMark, html, table } from "./dom.js";
import { fieldIn } from "./field-names.js";
import { flattened } from "./fields.js";
import { shownValue } from "./number-fields.js";
import { withOwnBearings } from "./slide-changes.js";
import { formValuesOf } from "./slide-request.js";
import { keyFigures } from "./slide-summary.js";
import { forThisTab } from "./storage.js";
import { shownUnit } from "./units.js";
import { t } from "./words.js";

/** @typedef {import("./types.js").ApiObject} ApiObject */
/** @typedef {import("./types.js").Content} Content */
/** @typedef {import("./types.js").Design} Design */

const STORAGE_NAME = "pinned-design";
const MOST_CHANGES = 20;

/** @type {Design | undefined} */
let pinned;

/** @param {Design} [design] Without one, the pin is removed. */
export function pin(design) {
  pinned = design;
  if (!design) return forThisTab.set(STORAGE_NAME, null);
  const { inputs, request, slide } = design;
  forThisTab.set(STORAGE_NAME, JSON.stringify({ inputs: String(inputs), request, revision: slide.catalog_revision }));
}

/**
 * @param {AbortSignal} signal
 * @returns {Promise<Design | undefined>}
 */
export async function pinnedDesign(signal) {
  const kept = JSON.parse(forThisTab.get(STORAGE_NAME) ?? "null");
  if (pinned || !kept) return pinned;
  try {
    const slide = await call("v1/slides", { json: kept.request, query: { revision: kept.revision }, signal });
    pinned = { inputs: new URLSearchParams(kept.inputs), request: kept.request, slide };
  } catch {
    signal.throwIfAborted(); // A pin that cannot be answered must not hold up the design beside it.
  }
  return pinned;
}

/**
 * @param {Design} design
 * @param {boolean} asList An arrangement is compared with a list as the list that it stands for.
 * @returns {URLSearchParams}
 */
function comparedInputs({ request, slide }, asList) {
  const stated = (/** @type {ApiObject} */ values) => new URLSearchParams(flattened({ ...values, revision: slide.catalog_revision.slice(0, 8) }));
  return asList && request.arrangement ? withOwnBearings(stated(formValuesOf({ ...request, arrangement: null })), slide.listed_bearings) : stated(formValuesOf(request));
}

/**
 * @param {import("./field-names.js").Field | undefined} field
 * @param {string} stored
 */
function inputText(field, stored) {
  if (field?.options) return field.options[stored] ?? stored;
  return stored && field?.unit ? `${shownValue(stored, field.unit)} ${t(shownUnit(field.unit).symbol)}` : stored;
}

/**
 * @param {Design} before
 * @param {Design} now
 * @param {ApiObject[]} declaration That of the form.
 * @param {{restore: () => void, unpin: () => void}} actions
 */
export function comparison(before, now, declaration, { restore, unpin }) {
  const both = [before, now];
  const inputs = both.map((design) => comparedInputs(design, both.some(({ request }) => !request.arrangement)));
  const valuesOf = (/** @type {string} */ name) => inputs.map((own) => own.get(name) ?? "");
  const changed = [...new Set(inputs.flatMap((own) => [...own.keys()]))].filter((name) => new Set(valuesOf(name)).size > 1);
  const inputRow = (/** @type {string} */ name) => {
    const field = fieldIn(declaration, name);
    return [html("em", {}, field?.label ?? name), ...valuesOf(name).map((stored) => inputText(field, stored))];
  };
  const figures = both.map(({ slide }) => keyFigures(slide));
  const orderOf = (/** @type {Design} */ { slide }) => slide.order.map((/** @type {ApiObject} */ line) => html("div", {}, `${line.quantity} × `, code(line.code)));
  /** @type {Content[][]} */
  const rows = [
    ...changed.slice(0, MOST_CHANGES).map(inputRow),
    [t("Verdict"), ...both.map(({ slide }) => [badge(slide.verdict), " ", governingText(slide.checks, slide.governing_check)])],
    ...figures[0].map(({ title }, index) => [title, ...figures.map((own) => own[index].value && [own[index].value, estimateMark(own[index].isEstimate)])]).filter((row) => row[1] || row[2]),
    [t("Order list"), ...both.map(orderOf)],
  ];
  const columns = ["", t("Pinned"), t("Now")].map((title, index) => ({ title, cell: (/** @type {Content[]} */ row) => row[index] || "–" }));
  const button = (/** @type {string} */ title, /** @type {() => void} */ click) => html("button", { type: "button", click }, title);
  return html(
    "section",
    { id: "comparison", class: "card screen-only" },
    html("header", {}, html("h2", {}, t("Comparison")), button(t("Go back to the pinned design"), restore), button(t("Unpin"), unpin)),
    table(t("Comparison"), columns, rows),
    changed.length > MOST_CHANGES && html("p", { class: "aside" }, t("Further inputs that differ: {count}.", { count: changed.length - MOST_CHANGES })),
  );
}
