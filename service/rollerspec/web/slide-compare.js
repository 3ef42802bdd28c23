// A pinned design beside the present one. Its inputs are kept for this tab, so it outlasts a change of language.
import { call } from "./api.js";
import { governingText } from "./check-list.js";
import { badge, code, estimateMark, html, table } from "./dom.js";
import { fieldNamed, nounOf } from "./field-names.js";
import { shownValue } from "./number-fields.js";
import { ROLES } from "./slide-roles.js";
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

/** @param {string} name */
function titleOf(name) {
  const keys = name.split(".");
  const rows = keys.flatMap((key, index) => (/^\d+$/.test(key) ? [`${nounOf(keys[index - 1])} ${Number(key) + 1}`] : []));
  return [keys[0] === "roles" && ROLES[keys[1]].title, ...rows, fieldNamed(name)?.label ?? name].filter(Boolean).join(": ");
}

/**
 * @param {string} name
 * @param {Design} design
 */
function inputText(name, { inputs }) {
  const [stored, field] = [inputs.get(name) ?? "", fieldNamed(name)];
  if (field?.options) return field.options[stored] ?? stored;
  return stored && field?.unit ? `${shownValue(stored, field.unit)} ${t(shownUnit(field.unit).symbol)}` : stored;
}

/**
 * @param {Design} before
 * @param {Design} now
 * @param {{restore: () => void, unpin: () => void}} actions
 */
export function comparison(before, now, { restore, unpin }) {
  const both = [before, now];
  const names = new Set(both.flatMap(({ inputs }) => [...inputs.keys()]));
  const changed = [...names].filter((name) => (before.inputs.get(name) ?? "") !== (now.inputs.get(name) ?? ""));
  const figures = both.map(({ slide }) => keyFigures(slide));
  const orderOf = (/** @type {Design} */ { slide }) => slide.order.map((/** @type {ApiObject} */ line) => html("div", {}, `${line.quantity} × `, code(line.code)));
  /** @type {Content[][]} */
  const rows = [
    ...changed.slice(0, MOST_CHANGES).map((name) => [html("em", {}, titleOf(name)), ...both.map((design) => inputText(name, design))]),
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
