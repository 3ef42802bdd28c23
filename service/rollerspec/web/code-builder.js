// Builds an order code from GET /v1/model-codes/options alone. It knows no model and no rule, so it can be copied as a start.
import { call } from "./api.js";
import { badge, evaluateLink, html, noticeList, partLink, withUnit } from "./dom.js";
import { setValue, typedValues } from "./fields.js";
import { createRequest, readOrStop } from "./request-state.js";
import { t } from "./words.js";

/** @typedef {import("./types.js").ApiObject} ApiObject */
/** @typedef {HTMLInputElement | HTMLSelectElement} Control */

const TYPING_PAUSE_MS = 200;
// The view's address also holds the inputs of its other forms.
const PREFIX = "build.";
const form = /** @type {HTMLFormElement} */ (document.getElementById("builder-form"));
const request = createRequest(/** @type {HTMLElement} */ (document.getElementById("builder-result")), { waiting: t("Checking…"), form });

/** @type {Map<string, string> | undefined} The choices of an address, until the form shows them. */
let given;

/** @param {URLSearchParams} inputs */
export function openBuilder(inputs) {
  given = new Map([...inputs].filter(([name]) => name.startsWith(PREFIX)).map(([name, value]) => [name.slice(PREFIX.length), value]));
  return ask();
}

/** @returns {string[][]} The choices, for the address. */
export const builderInputs = () => [...(given ?? typedValues(form))].map(([name, value]) => [PREFIX + name, value]);

/** @param {number} [delayMs] */
function ask(delayMs) {
  return request.run(async (signal) => {
    const optionsFor = (/** @type {ApiObject} */ chosen) => call("v1/model-codes/options", { query: { ...chosen, in_order: true }, signal });
    // With no choice made, every field is offered. So a choice that is refused has a field to be corrected in.
    if (given) {
      for (const control of showFields((await optionsFor({})).fields)) setValue(control, given.get(control.name) ?? "");
      given = undefined;
    }
    const options = await optionsFor(readOrStop(form));
    showFields(options.fields);
    return { content: options.code && outcome(options) };
  }, delayMs);
}

/**
 * A field that is there already is kept, so that typing in it is not disturbed.
 * @param {ApiObject[]} fields
 * @returns {Control[]}
 */
function showFields(fields) {
  const controls = fields.map((field) => {
    const control = /** @type {Control} */ (document.getElementById(`build-${field.name}`) ?? newControl(field));
    if (control instanceof HTMLSelectElement) {
      // A value that the model merely implies is no choice of the user's, and must not narrow the lists.
      const value = control.value && (field.value ?? "");
      control.replaceChildren(new Option("–", ""), ...field.choices.map((/** @type {ApiObject} */ choice) => new Option(choice.label, choice.value)));
      control.value = value;
    }
    return control;
  });
  const frames = controls.map((control) => /** @type {HTMLElement} */ (control.parentElement));
  for (const old of [...form.children]) if (!frames.some((frame) => frame === old)) old.remove();
  frames.forEach((frame, place) => form.children[place] !== frame && form.insertBefore(frame, form.children[place] ?? null));
  return controls;
}

/** @param {ApiObject} field The one that takes a number is the cage's length, which is typed in the page's units. */
function newControl({ name, label, min }) {
  const id = `build-${name}`;
  const control = min == null ? html("select", { id, name }) : html("input", { id, name, "data-unit": "mm", inputmode: "decimal" });
  html("div", { class: "field" }, html("label", { for: id }, min == null ? label : withUnit(t("Overall cage length"), "mm")), control);
  return control;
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

form.addEventListener("input", ({ target }) => {
  given = undefined;
  ask(target instanceof HTMLSelectElement ? 0 : TYPING_PAUSE_MS);
});
