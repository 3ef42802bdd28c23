// What a printed report adds to the screen: its inputs, and where and when it was made.
import { facts, html, table } from "./dom.js";
import { controlsOf } from "./fields.js";
import { shownValue as shownNumber, storedValue } from "./number-fields.js";
import { t } from "./words.js";

// A wider list goes on in a second table, since the paper would cut it off.
const MOST_COLUMNS = 8;

export const printButton = () => html("button", { type: "button", class: "print", click: () => print() }, t("Print"));

function today() {
  const now = new Date();
  return new Date(now - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export const stamp = ({ release, catalog_revision: revision }) =>
  html("span", { class: "stamp" }, html("time", {}, today()), `, rollerspec ${release}. `, t("Catalog revision {revision}.", { revision }));

function shownValue(control) {
  if (control.dataset.unit && control.value) return shownNumber(storedValue(control), control.dataset.unit);
  return control.selectedOptions?.[0].text ?? (control.value || control.placeholder);
}

function titleOf({ labels: [label] }) {
  const owner = label.closest("[data-owner]")?.dataset.owner;
  return [owner, label.firstChild.textContent, label.querySelector(".unit")?.textContent].filter(Boolean).join(", ");
}

const ownControls = (row) => [...row.elements].filter((control) => control.name && control.closest(".item") === row);

/** Every stated input: the single ones, and then a table for each list. */
export function printedInputs(form) {
  const stated = controlsOf(form).filter((control) => control.value !== "" && control.labels);
  const inRow = Map.groupBy(stated, (control) => control.closest(".item"));
  const listTable = (list) => {
    const rows = [...list.children].filter((child) => inRow.has(child));
    const used = new Set(rows.flatMap((row) => inRow.get(row)).map(titleOf));
    const titles = (rows.length > 0 ? ownControls(rows[0]) : []).map(titleOf).filter((title) => used.has(title));
    const owner = list.closest(".item")?.querySelector("legend").textContent;
    const cell = (title) => (row) => ownControls(row).filter((control) => titleOf(control) === title).map(shownValue);
    const numbers = { title: [owner, list.dataset.noun].filter(Boolean).join(": "), cell: (row) => [...list.children].indexOf(row) + 1 };
    const count = Math.ceil(titles.length / MOST_COLUMNS);
    const [width, columns] = [Math.ceil(titles.length / count), titles.map((title) => ({ title, cell: cell(title) }))];
    return Array.from({ length: count }, (_, part) => table(list.dataset.noun, [numbers, ...columns.slice(part * width, (part + 1) * width)], rows));
  };
  return html(
    "section",
    { class: "print-only inputs" },
    html("h3", {}, t("Inputs")),
    facts((inRow.get(null) ?? []).map((control) => [titleOf(control), shownValue(control)])),
    [...form.querySelectorAll(".list")].map(listTable),
  );
}

addEventListener("beforeprint", () => {
  for (const date of document.querySelectorAll(".stamp time")) date.textContent = today();
  for (const more of document.querySelectorAll(".notice details, .assumptions details")) more.open = true;
});
