// What a verdict took for the inputs that were left out. Each assumption leads to its field.
import { html } from "./dom.js";
import { goTo, placeOf, titleOfPlace } from "./field-marks.js";
import { t } from "./words.js";

/** @typedef {import("./types.js").ApiObject} ApiObject */
/** @typedef {import("./types.js").Content} Content */

/**
 * @param {HTMLFormElement} form
 * @param {ApiObject} assumption
 * @returns {Content}
 */
function linkToField(form, { pointer }) {
  const place = placeOf(form, pointer);
  const click = () => goTo(place?.querySelector("[name]:enabled") ?? place);
  return place && [html("button", { type: "button", class: "link", click }, titleOfPlace(place)), " "];
}

/**
 * A warning that quotes an assumption also says what follows from it, and is shown in its place.
 * @param {ApiObject[]} assumptions
 * @param {ApiObject[]} notices
 * @param {HTMLFormElement} form
 * @returns {{assumed: Content, otherNotices: ApiObject[]}}
 */
export function listAssumptions(assumptions, notices, form) {
  if (assumptions.length === 0) return { assumed: null, otherNotices: notices };
  const [deciding, harmless] = [true, false].map((wanted) => assumptions.filter(({ decides }) => decides === wanted));
  const bySaying = Map.groupBy(deciding, (one) => notices.find(({ message, severity }) => severity === "warning" && message.includes(one.message)) ?? one);
  /** @type {(kind: string, saying: ApiObject, own: ApiObject[]) => HTMLElement} */
  const item = (kind, { message }, own) => html("li", { class: kind }, own.map((one) => linkToField(form, one)), html("span", {}, message));
  const open = form.parentElement?.querySelector(".assumptions details[open]") !== null;
  const assumed = html(
    "section",
    { class: "assumptions" },
    deciding.length > 0 && [
      html("h3", {}, t("These assumptions decide the verdict")),
      html("ul", { class: "notices deciding" }, [...bySaying].map(([saying, own]) => item("notice warning", saying, own))),
    ],
    harmless.length > 0 &&
      html(
        "details",
        { open },
        html("summary", {}, t("Assumptions that do not decide the verdict: {count}", { count: harmless.length })),
        html("ul", { class: "conditions" }, harmless.map((one) => item("", one, [one]))),
      ),
  );
  return { assumed, otherNotices: notices.filter((notice) => !bySaying.has(notice)) };
}

/**
 * @param {ApiObject[]} assumptions
 * @returns {ApiObject} Those that decide, as a check that marks their fields.
 */
export const asCheck = (assumptions) => ({
  status: "marginal",
  causes: assumptions.filter(({ decides }) => decides).map(({ message, pointer }) => ({ message, pointers: [pointer] })),
});
