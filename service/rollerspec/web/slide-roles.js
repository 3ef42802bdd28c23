// The options of an arrangement's roles.
import { call } from "./api.js";
import { setChoices } from "./fields.js";
import { choice, flag, folded, number, text } from "./form.js";
import { t, wordFor } from "./words.js";

/** @typedef {import("./types.js").ApiObject} ApiObject */

/** @type {Record<string, {title: string, kinds: string[], family: string}>} */
const ROLES = {
  flat: { title: t("Flat cage"), kinds: ["v_flat"], family: "flat_roller" },
  v: { title: t("V cage"), kinds: ["v_flat", "two_v"], family: "flat_roller" },
  main: { title: t("Main blocks"), kinds: ["four_blocks", "box_way"], family: "lm_roller" },
  hold_down: { title: t("Hold-downs"), kinds: ["box_way"], family: "lm_roller" },
  side: { title: t("Side guides"), kinds: ["four_blocks", "box_way"], family: "lm_roller" },
};

/**
 * The lists are filled by `fillOptionLists`.
 * @param {string} path
 * @param {{isBlock: boolean, takesPad: boolean}} applies
 */
export const partOptions = (path, { isBlock, takesPad }) => [
  choice(`${path}series`, t("Series"), { "": t("Any") }),
  choice(`${path}accuracy`, t("Accuracy grade"), { "": isBlock ? t("As needed") : t("Normal") }),
  ...(isBlock ? [choice(`${path}fixture`, t("Fixture"), { "": t("As needed") })] : []),
  ...(takesPad ? [flag(`${path}spring_pad`, t("Spring pad"), [t("None"), t("Yes"), t("No")])] : []),
  number(`${path}max_width_mm`, t("Max. width"), "mm", { placeholder: t("any") }),
  number(`${path}max_height_mm`, t("Max. height"), "mm", { placeholder: t("any") }),
];

export const ROLE_FIELDS = Object.entries(ROLES).map(([role, { title, kinds, family }]) => {
  const isAdjustable = ["hold_down", "side"].includes(role);
  const options = partOptions(`roles.${role}.`, { isBlock: family === "lm_roller", takesPad: isAdjustable });
  const when = (/** @type {URLSearchParams} */ inputs) => kinds.includes(inputs.get("arrangement.kind") ?? "");
  const ofAdjustable = [
    text(`roles.${role}.adjusted_code`, t("Code of the adjustable blocks"), { placeholder: t("the same") }),
    number(`roles.${role}.preload_percent`, t("Preload"), t("% of C"), { placeholder: t("as above") }),
  ];
  return folded(title, [...options, text(`roles.${role}.code`, t("Code"), { placeholder: t("to be chosen") }), ...(isAdjustable ? ofAdjustable : [])], { when, ownsFields: true });
});

/** @type {Map<string, ApiObject[]>} */
const familiesByRevision = new Map();

/**
 * @param {HTMLFormElement} form
 * @param {string} revision
 * @param {AbortSignal} signal
 */
export async function fillOptionLists(form, revision, signal) {
  const load = (/** @type {string} */ family) => call(`v1/catalog/families/${family}`, { query: { revision }, signal });
  const families = familiesByRevision.get(revision) ?? (await Promise.all(["flat_roller", "lm_roller", "accessory"].map(load)));
  familiesByRevision.set(revision, families);
  /** @type {ApiObject[]} */
  const series = families.flatMap((family) => family.series.map((/** @type {ApiObject} */ row) => ({ ...row, family: family.family })));
  for (const select of form.querySelectorAll("select")) {
    const [owner, key, option] = select.name.split(".");
    if (!["roles", "bearings"].includes(owner)) continue;
    const suits = (/** @type {ApiObject} */ { family }) => family !== "accessory" && (owner === "bearings" || family === ROLES[key].family);
    /** @type {ApiObject[]} */
    const classes = families.filter(suits).flatMap((family) => family.accuracy_classes);
    const named = (/** @type {ApiObject} */ row) => [row.series, `${row.series}: ${row.description}`];
    /** @type {Record<string, string[][]>} */
    const choices = {
      series: series.filter((row) => suits(row) && (owner === "bearings" || !row.way || row.way === key)).map(named),
      accuracy: [["normal", t("Normal")], ...classes.filter(({ symbol }) => symbol).map(({ symbol, grade }) => [symbol, `${symbol}, ${wordFor(grade)}`])],
      fixture: [["none", t("None: my own clamps")], ...series.filter(({ kind }) => kind === "fixture").map(named)],
    };
    if (option in choices) setChoices(select, choices[option]);
  }
}
