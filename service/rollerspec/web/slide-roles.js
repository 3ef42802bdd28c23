// The options of an arrangement's roles.
import { call } from "./api.js";
import { setChoices } from "./fields.js";
import { choice, flag, folded, number, text } from "./form.js";
import { BOX_WAYS, hasOnlyCages, ON_RAILS } from "./slide-arrangements.js";
import { t, wordFor } from "./words.js";

/** @typedef {import("./types.js").ApiObject} ApiObject */


/** @type {Record<string, {title: string, kinds: string[]}>} */
const ROLES = {
  flat: { title: t("Flat cage"), kinds: ["v_flat"] },
  v: { title: t("V cage"), kinds: ["v_flat", "two_v"] },
  main: { title: t("Main bearings"), kinds: ON_RAILS },
  hold_down: { title: t("Hold-downs"), kinds: BOX_WAYS },
  side: { title: t("Side guides"), kinds: ON_RAILS },
};
const FOR_BLOCKS = { when: (/** @type {URLSearchParams} */ inputs) => !hasOnlyCages(inputs) };

/**
 * The lists are filled by `fillOptionLists`.
 * @param {string} path
 * @param {{mayBeBlock: boolean, takesPad: boolean}} applies
 */
export const partOptions = (path, { mayBeBlock, takesPad }) => [
  choice(`${path}series`, t("Series"), { "": t("Any") }),
  choice(`${path}accuracy`, t("Accuracy grade"), { "": mayBeBlock ? t("As needed") : t("Normal") }),
  ...(mayBeBlock ? [choice(`${path}fixture`, t("Fixture"), { "": t("As needed") }, FOR_BLOCKS)] : []),
  ...(takesPad ? [{ ...flag(`${path}spring_pad`, t("Spring pad"), [t("None"), t("Yes"), t("No")]), ...FOR_BLOCKS }] : []),
  number(`${path}max_width_mm`, t("Max. width"), "mm", { placeholder: t("any") }),
  number(`${path}max_height_mm`, t("Max. height"), "mm", { placeholder: t("any") }),
];

export const ROLE_FIELDS = Object.entries(ROLES).map(([role, { title, kinds }]) => {
  const isAdjustable = ["hold_down", "side"].includes(role);
  const options = partOptions(`roles.${role}.`, { mayBeBlock: kinds.includes("box_way"), takesPad: isAdjustable });
  const when = (/** @type {URLSearchParams} */ inputs) => kinds.includes(inputs.get("arrangement.kind") ?? "");
  const ofAdjustable = [
    text(`roles.${role}.adjusted_code`, t("Code of the adjustable bearings"), { placeholder: t("the same") }),
    number(`roles.${role}.preload_percent`, t("Preload"), t("% of C"), { placeholder: t("as above") }),
  ];
  return folded(title, [...options, text(`roles.${role}.code`, t("Code"), { placeholder: t("to be chosen") }), ...(isAdjustable ? ofAdjustable : [])], { when, ownsFields: true });
});

/** @type {Map<string, ApiObject[]>} */
const familiesByRevision = new Map();

/**
 * @param {HTMLFormElement} form
 * @param {URLSearchParams} inputs
 * @param {AbortSignal} signal
 */
export async function fillOptionLists(form, inputs, signal) {
  const revision = inputs.get("revision") ?? "";
  const ofTheRoles = hasOnlyCages(inputs) ? "flat_roller" : "lm_roller";
  const load = (/** @type {string} */ family) => call(`v1/catalog/families/${family}`, { query: { revision }, signal });
  const families = familiesByRevision.get(revision) ?? (await Promise.all(["flat_roller", "lm_roller", "accessory"].map(load)));
  familiesByRevision.set(revision, families);
  /** @type {ApiObject[]} */
  const series = families.flatMap((family) => family.series.map((/** @type {ApiObject} */ row) => ({ ...row, family: family.family })));
  for (const select of form.querySelectorAll("select")) {
    const [owner, key, option] = select.name.split(".");
    if (!["roles", "bearings"].includes(owner)) continue;
    const suits = (/** @type {ApiObject} */ { family }) => family !== "accessory" && (owner === "bearings" || family === ofTheRoles);
    /** @type {ApiObject[]} */
    const classes = families.filter(suits).flatMap((family) => family.accuracy_classes);
    const named = (/** @type {ApiObject} */ row) => [row.series, `${row.series}: ${row.description}`];
    /** @type {Record<string, string[][]>} */
    const choices = {
      series: series.filter((row) => suits(row) && (owner === "bearings" || !row.way || row.way === (key === "v" ? "v" : "flat"))).map(named),
      accuracy: [["normal", t("Normal")], ...classes.filter(({ symbol }) => symbol).map(({ symbol, grade }) => [symbol, `${symbol}, ${wordFor(grade)}`])],
      fixture: [["none", t("None: my own clamps")], ...series.filter(({ kind }) => kind === "fixture").map(named)],
    };
    if (option in choices) setChoices(select, choices[option]);
  }
}
