// Builds an order code from GET /v1/model-codes/options alone. It knows no model and no rule, so it can be copied as a start.
import { call } from "./api.js";
import { badge, evaluateLink, html, noticeList, partLink } from "./dom.js";
import { createRequest } from "./request-state.js";
import { t } from "./words.js";

/** @typedef {import("./types.js").ApiObject} ApiObject */
/** @typedef {HTMLInputElement | HTMLSelectElement} Control */

const TYPING_PAUSE_MS = 200;
// The view's address also holds the inputs of its other forms.
const PREFIX = "build.";
const form = /** @type {HTMLFormElement} */ (document.getElementById("builder-form"));
const request = createRequest(/** @type {HTMLElement} */ (document.getElementById("builder-result")), { waiting: t("Checking…") });

/** @type {Map<string, string>} What the user has chosen, by the name of its query parameter. */
let chosen = new Map();

/** @param {URLSearchParams} inputs */
export function openBuilder(inputs) {
  chosen = new Map([...inputs].filter(([name]) => name.startsWith(PREFIX)).map(([name, value]) => [name.slice(PREFIX.length), value]));
  return ask();
}

/** @returns {string[][]} The choices, for the address. */
export const builderInputs = () => [...chosen].map(([name, value]) => [PREFIX + name, value]);

/** @param {number} [delayMs] */
function ask(delayMs) {
  return request.run(async (signal) => {
    const options = await call("v1/model-codes/options", { query: Object.fromEntries(chosen), signal });
    showFields(options.fields);
    return { content: options.code && outcome(options) };
  }, delayMs);
}

/**
 * A field that is there already is kept, so that typing in it is not disturbed.
 * @param {ApiObject[]} fields
 */
function showFields(fields) {
  const frames = fields.map((field) => {
    const control = /** @type {Control} */ (document.getElementById(`build-${field.name}`) ?? newControl(field));
    if (control instanceof HTMLSelectElement) {
      control.replaceChildren(new Option("–", ""), ...field.choices.map((/** @type {ApiObject} */ { label, value }) => new Option(label, value)));
    }
    if (control instanceof HTMLSelectElement || control !== document.activeElement) control.value = field.value ?? "";
    return /** @type {HTMLElement} */ (control.parentElement);
  });
  for (const old of [...form.children]) if (!frames.some((frame) => frame === old)) old.remove();
  frames.forEach((frame, place) => form.children[place] !== frame && form.insertBefore(frame, form.children[place] ?? null));
}

/** @param {ApiObject} field */
function newControl({ name, label, min, max, step }) {
  const id = `build-${name}`;
  const control = min == null ? html("select", { id }) : html("input", { id, type: "number", min, max, step });
  control.addEventListener("input", () => choose(name, control));
  html("div", { class: "field" }, html("label", { for: id }, label), control);
  return control;
}

/**
 * Every offered choice suits the others. Taking one back also takes back those after it, which it may have implied.
 * @param {string} name
 * @param {Control} control
 */
function choose(name, control) {
  const names = [...form.elements].map(({ id }) => id.replace("build-", ""));
  const isList = control instanceof HTMLSelectElement;
  if (control.value) chosen.set(name, control.value);
  else for (const later of isList ? names.slice(names.indexOf(name)) : [name]) chosen.delete(later);
  ask(isList ? 0 : TYPING_PAUSE_MS);
}

/** @param {ApiObject} options */
function outcome({ code, accessories, partners }) {
  /** @type {(title: string, models: string[]) => import("./types.js").Content} */
  const links = (title, models) => models.length > 0 && html("p", { class: "row" }, title, models.map((model) => partLink(model)));
  return [
    html("p", { class: "row" }, badge(code.status), code.canonical && [t("Order as"), html("strong", { class: "code" }, code.canonical), code.family !== "accessory" && evaluateLink(code.canonical)]),
    noticeList(code.notices),
    links(t("Fixtures and spring pads:"), accessories),
    links(t("Cages for the other guideway:"), partners),
  ];
}
