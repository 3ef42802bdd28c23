// Puts the page's fixed text into its language and units, and works the two switches.
import { forLaterVisits } from "./storage.js";
import { shownUnit, unitSet } from "./units.js";
import { language, LANGUAGES, t } from "./words.js";

document.documentElement.lang = language;

const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
for (let node = texts.nextNode(); node; node = texts.nextNode()) {
  const text = node.textContent?.trim() ?? "";
  const shown = node.parentElement?.className === "unit" ? shownUnit(text).symbol : t(text);
  if (text) node.textContent = node.textContent?.replace(text, () => shown) ?? "";
}
for (const labelled of document.querySelectorAll("[aria-label]")) labelled.ariaLabel &&= t(labelled.ariaLabel);
document.getElementById("translated")?.toggleAttribute("hidden", language === "en");

/**
 * @param {string} parameter
 * @param {Record<string, string>} options
 * @param {string} current
 */
function connect(parameter, options, current) {
  const select = /** @type {HTMLSelectElement} */ (document.getElementById(`switch-${parameter}`));
  select.append(...Object.entries(options).map(([value, shown]) => new Option(shown, value, false, value === current)));
  select.addEventListener("change", () => {
    forLaterVisits.set(parameter, select.value);
    const address = new URL(location.href);
    address.searchParams.set(parameter, select.value);
    location.replace(address);
  });
}

connect("lang", LANGUAGES, language);
connect("units", { metric: "mm, kN", kgf: "mm, kgf", us: "in, lbf" }, unitSet);
