// Builds a form from its declaration. Its inputs are text by dotted name, such as `masses.0.z_mm`.
import { fill, html, withUnit } from "./dom.js";
import { declare } from "./field-names.js";
import { setValue } from "./fields.js";
import { storedValue } from "./number-fields.js";
import { t } from "./words.js";

// Any of these may have `when(inputs)`, which says whether it applies.
// A phone's decimal keypad has no minus key, so a number that `isSigned` gets the full keyboard.
export const number = (name, label, unit, more) => declare({ name, label, unit, ...more });
export const text = (name, label, more) => declare({ name, label, ...more });
export const choice = (name, label, options, more) => declare({ name, label, options, ...more });
export const flag = (name, label, [unset, yes, no]) => choice(name, label, { "": unset, true: yes, false: no }, { type: "boolean" });
export const section = (title, fields, more) => ({ title, fields, ...more });
/** Starts closed, unless it holds a value and is not `quiet`. */
export const folded = (title, fields, more) => section(title, fields, { isFolded: true, ...more });
export const list = (name, noun, most, fields, more) => declare({ name, noun, most, fields, ...more });
/** Each choice is `{title, picture(), isChosen(inputs), apply(inputs)}`. One that applies itself returns nothing. */
export const pictures = (name, choices) => ({ name, choices });

/** The number of rows that `inputs` has for a list. */
export function rowCount(inputs, name) {
  const rows = [...inputs.keys()].filter((key) => key.startsWith(`${name}.`)).map((key) => parseInt(key.slice(name.length + 1)));
  return rows.reduce((count, row) => (row >= count ? row + 1 : count), 0);
}

function withoutRow(inputs, name, removed) {
  const kept = [...inputs].flatMap(([key, value]) => {
    if (!key.startsWith(`${name}.`)) return [[key, value]];
    const [row, ...rest] = key.slice(name.length + 1).split(".");
    return Number(row) === removed ? [] : [[[name, row > removed ? row - 1 : row, ...rest].join("."), value]];
  });
  return new URLSearchParams(kept);
}

/** `restructured(name)` is called after a button has changed the form. */
export function createForm(element, declaration, idPrefix, restructured) {
  const idOf = (name) => idPrefix + name.replace(/[. ]/g, "-");
  const inputs = () => new URLSearchParams([...element.querySelectorAll("[name]")].map((control) => [control.name, storedValue(control)]));
  let refreshers = [];

  function refresh() {
    const current = inputs();
    for (const refresher of refreshers) refresher(current);
  }

  function show(given) {
    const opened = [...element.querySelectorAll("details[open]")].map(({ id }) => id);
    const { scrollTop } = element;
    const focused = element.contains(document.activeElement) && document.activeElement.id;
    refreshers = [];
    fill(element, declaration.map((part) => draw(part, "", given)));
    for (const id of opened) document.getElementById(id)?.setAttribute("open", "");
    refresh();
    element.scrollTop = scrollTop;
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  }

  function change(changed, name, focusId) {
    show(changed);
    document.getElementById(focusId)?.focus();
    restructured(name);
  }

  function draw(part, path, given) {
    const drawn = (part.noun ? drawList : part.fields ? drawSection : part.choices ? drawPictures : drawField)(part, path, given);
    if (part.when) {
      refreshers.push((current) => {
        drawn.hidden = !part.when(current);
        for (const control of drawn.querySelectorAll("[name]")) control.disabled = Boolean(control.closest("form [hidden]"));
      });
    }
    return drawn;
  }

  function drawField({ label, unit, options, placeholder, required, type, wide, wider, unseen, isSigned, ...field }, path, given) {
    const name = path + field.name;
    const common = { id: idOf(name), name, required, "data-type": type, "data-unit": unit };
    const control = options
      ? html("select", common, Object.entries(options).map(([value, shown]) => new Option(shown, value)))
      : html("input", { ...common, placeholder, inputmode: unit && !isSigned && "decimal", spellcheck: "false" });
    setValue(control, given.get(name) ?? control.value);
    const kinds = ["field", wide && "wide", wider && "wider", unseen && "unseen"].filter(Boolean).join(" ");
    return html("div", { class: kinds }, html("label", { for: control.id, "data-for": field.name.split(".").at(-1) }, unit ? withUnit(label, unit) : label), control);
  }

  function drawSection({ title, fields, hint, isFolded, quiet, ownsFields }, path, given) {
    const body = html("div", { class: "fields" }, hint && html("p", { class: "aside wide" }, hint), fields.map((field) => draw(field, path, given)));
    if (!isFolded) return html("fieldset", {}, html("legend", {}, title), body);
    const open = !quiet && [...body.querySelectorAll("[name]")].some(({ value }) => value);
    return html("details", { id: idOf(`${path}fold-${title}`), class: "wide", open, "data-owner": ownsFields && title }, html("summary", {}, title), body);
  }

  function drawList({ noun, adding, most, fields, fresh = () => ({}), presets = [], ...declared }, path, given) {
    const name = path + declared.name;
    const count = Math.min(rowCount(given, name), most);
    const addId = idOf(`${name}.add`);
    const add = (values) => {
      const changed = inputs();
      for (const [key, value] of Object.entries({ [fields[0].name]: "", ...fresh(changed), ...values })) changed.set(`${name}.${count}.${key}`, value);
      change(changed, name, idOf(`${name}.${count}.${fields[0].name}`));
    };
    const row = (_, index) => {
      const title = `${noun} ${index + 1}`;
      const remove = () => change(withoutRow(inputs(), name, index), name, addId);
      return html(
        "fieldset",
        { class: "item", "data-path": `${name}.${index}` },
        html("legend", {}, title),
        html("button", { type: "button", class: "remove", "aria-label": t("Remove {row}", { row: title }), click: remove }, t("Remove")),
        html("div", { class: "fields" }, fields.map((field) => draw(field, `${name}.${index}.`, given))),
      );
    };
    return html(
      "div",
      { class: `list wide ${declared.name}`, "data-noun": noun, "data-path": name },
      Array.from({ length: count }, row),
      count < most && html("button", { type: "button", id: addId, click: () => add({}) }, adding),
      count < most && presets.map(({ title, values }) => html("button", { type: "button", click: () => add(values(inputs())) }, title)),
    );
  }

  function drawPictures({ name, choices }) {
    const button = ({ title, picture, isChosen, apply }, index) => {
      const id = idOf(`${name}.${index}`);
      const click = () => {
        const changed = apply(inputs());
        if (changed) change(changed, name, id);
      };
      const drawn = html("button", { type: "button", id, click }, picture(), title);
      refreshers.push((current) => (drawn.ariaPressed = String(isChosen(current))));
      return drawn;
    };
    return html("div", { class: `pictures wide ${name}` }, choices.map(button));
  }

  // The first click of a double click moves the rows, so the second would hit another row's button.
  element.addEventListener("click", (event) => event.detail > 1 && event.target.closest(".list button") && event.stopPropagation(), { capture: true });
  return { element, inputs, show, refresh };
}

/** The names in `given` that a form of this declaration has no field or row for, or hides. */
export function namesWithoutField(declaration, given) {
  const trial = html("form");
  createForm(trial, declaration, "trial-", () => {}).show(given);
  const known = new Set([...trial.querySelectorAll("[name]:enabled, .item")].map((place) => place.name || place.dataset.path));
  return [...given.keys()].filter((name) => !known.has(name));
}
