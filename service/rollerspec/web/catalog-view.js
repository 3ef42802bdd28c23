// "Catalog": the parts as a table to filter and sort.
import { writeAddress } from "./address.js";
import { call, newestOnly } from "./api.js";
import { fill, html, problemLine, table, withUnit } from "./dom.js";
import { placeErrors, readFields, setValues, typedValues } from "./fields.js";
import { exact } from "./numbers.js";

const TYPING_PAUSE_MS = 150;
const MOST_ROWS_SHOWN = 1000;
const FIGURES = {
  dynamic_rating_kn: ["C", "kN"],
  static_rating_kn: ["C0", "kN"],
  length_mm: ["Length", "mm"],
  width_mm: ["Width", "mm"],
  height_mm: ["Height", "mm"],
  mass_g: ["Mass", "g"],
};
const [form, status, output] = ["catalog-form", "catalog-status", "catalog-result"].map((id) => document.getElementById(id));
const run = newestOnly((problem) => {
  fill(output);
  fill(status, !placeErrors(form, problem) && problemLine(problem));
});
let sort = "";

export function openCatalog(inputs) {
  setValues(form, inputs);
  sort = inputs.get("sort") ?? "";
  update();
}

async function everyPage(query, signal) {
  const parts = [];
  let page = {};
  do {
    const paging = { limit: 1000, cursor: page.next_cursor, revision: page.catalog_revision };
    page = await call("v1/catalog/models", { query: { ...query, ...paging }, signal });
    parts.push(...page.items);
  } while (page.next_cursor);
  return { parts, revision: page.catalog_revision };
}

function update(delayMs) {
  run(async (signal) => {
    writeAddress("catalog", [...typedValues(form), ...(sort ? [["sort", sort]] : [])]);
    const values = readFields(form);
    if (!values) return [status, output].forEach((element) => fill(element));
    const { text = "", ...filters } = values;
    const { parts, revision } = await everyPage({ ...filters, sort }, signal);
    const wanted = text.toUpperCase().replace(/\s/g, "");
    show(parts.filter(({ model, series }) => model.includes(wanted) || series === wanted), revision);
  }, delayMs);
}

function sortable(field, title) {
  const order = { [field]: "ascending", [`-${field}`]: "descending" }[sort];
  const reorder = () => {
    sort = sort === field ? `-${field}` : field;
    update();
  };
  return { title: html("button", { type: "button", id: `sort-${field}`, click: reorder }, title), attributes: { "aria-sort": order } };
}

function about({ source, source_standing: standing, dimensions, notices }) {
  const sizes = dimensions.map(({ symbol, value_mm }) => `${symbol} ${exact(value_mm)}`).join(", ");
  const summary = ["Details", notices.length > 0 && [" ", html("span", { class: "badge marginal" }, "note")]];
  const lines = [...notices.map(({ message }) => message), `Dimensions, mm: ${sizes}.`, `${source} (${standing}).`];
  return html("details", {}, html("summary", {}, summary), lines.map((line) => html("p", { class: "prose" }, line)));
}

function show(parts, revision) {
  const focused = output.contains(document.activeElement) && document.activeElement.id;
  const columns = [
    { ...sortable("model", "Model"), cell: ({ model }) => html("span", { class: "code" }, model) },
    { title: "Series", cell: ({ series }) => html("span", { class: "code" }, series) },
    ...Object.entries(FIGURES).map(([field, title]) => ({ ...sortable(field, withUnit(...title)), numeric: true, cell: (part) => exact(part[field]) })),
    { title: "Source and dimensions", cell: about },
  ];
  const cut = parts.length > MOST_ROWS_SHOWN ? `, of which the first ${MOST_ROWS_SHOWN} are shown` : "";
  fill(status, html("p", { class: "aside" }, `${parts.length} parts${cut}. Flat Roller figures are for one unit. Catalog revision ${revision}.`));
  fill(output, parts.length > 0 && table("Parts", columns, parts.slice(0, MOST_ROWS_SHOWN)));
  if (focused) document.getElementById(focused)?.focus();
}

form.addEventListener("input", () => update(TYPING_PAUSE_MS));
form.addEventListener("submit", (event) => event.preventDefault());
