// Marks the fields that still hold a form's example, and offers to clear them.
import { html } from "./dom.js";
import { storedValue } from "./number-fields.js";
import { isTranslationOf, t } from "./words.js";

// In the address of inputs that began as the example.
const FLAG = "example";

/**
 * @param {HTMLFormElement} form
 * @param {URLSearchParams} example
 * @param {() => void} clear
 */
export function createExample(form, example, clear) {
  const button = html("button", { type: "button", click: clear }, t("Clear the form"));
  const note = html("p", { class: "example-note", hidden: "" }, html("em", {}, t("The values in italics are an example.")), " ", button);
  let isInUse = false;
  return {
    note,
    /**
     * @param {URLSearchParams | null} given
     * @returns {URLSearchParams} What the form is to show. The example's texts follow the page's language.
     */
    inputsFor(given) {
      isInUse = !given || given.has(FLAG);
      if (!given || !isInUse) return given ?? example;
      const translated = (/** @type {string[]} */ [name, value]) => {
        const own = example.get(name);
        return [name, own && own !== value && isTranslationOf(value, own) ? own : value];
      };
      return new URLSearchParams([...given].map(translated));
    },
    /** @returns {string[][]} What to add to the address. */
    mark() {
      for (const control of /** @type {NodeListOf<HTMLInputElement>} */ (form.querySelectorAll("[name]"))) {
        control.classList.toggle("example", isInUse && storedValue(control) === example.get(control.name));
      }
      note.hidden = !form.querySelector("input.example");
      return note.hidden ? [] : [[FLAG, "1"]];
    },
  };
}
