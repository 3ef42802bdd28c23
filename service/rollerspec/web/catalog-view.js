// "Catalog": the parts as a table to filter and sort.
import { writeAddress } from "./address.js";
import { call } from "./api.js";
import { changesSince } from "./catalog-changes.js";
import { badge, code, html, partLink, replacementLink, table, withUnit } from "./dom.js";
import { setChoices, setValue, typedValues } from "./fields.js";
import { createRequest, readOrStop } from "./request-state.js";
import { revisionChoices } from "./revisions.js";
import { statedFigure } from "./units.js";
import { t } from "./words.js";

const TYPING_PAUSE_MS = 150;
const MOST_ROWS_SHOWN = 1000;
const FIGURES = {
  dynamic_rating_kn: ["C", "kN"],
  static_rating_kn: ["C0", "kN"],
  length_mm: [t("Length"), "mm"],
  width_mm: [t("Width"), "mm"],
  height_mm: [t("Height"), "mm"],
  roller_diameter_mm: [t("Roller Ø"), "mm"],
  mass_g: [t("Mass"), "g"],
};
const form = document.getElementById("catalog-form");
const request = createRequest(document.getElementById("catalog-result"), { waiting: t("Loading…"), form });
let sort = "";

export function openCatalog(inputs) {
  for (const control of form.elements) setValue(control, inputs?.get(control.name) ?? "");
  sort = inputs?.get("sort") ?? "";
  return update();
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
  writeAddress("catalog", [...typedValues(form), ...(sort ? [["sort", sort]] : [])]);
  return request.run(async (signal) => {
    setChoices(form.elements.since, await revisionChoices(signal));
    const { text, since, ...filters } = readOrStop(form);
    const { parts, revision } = await everyPage({ ...filters, search: text, sort }, signal);
    return { content: [since && (await changesSince(since, revision, signal)), parts.length === 0 && (await hint(text, signal)), partList(parts, revision)] };
  }, delayMs);
}

async function hint(text, signal) {
  const link = text && replacementLink(await call("v1/model-codes/parse", { json: { code: text }, signal }));
  const said = link ? t("That is another maker's code. This catalog lists THK's parts.") : t("No part matches. Enter part of a model number, a series or a type of part, or remove a filter.");
  return [html("p", { class: "notice" }, said), link];
}

function sortable(field, title) {
  const order = { [field]: "ascending", [`-${field}`]: "descending" }[sort];
  const reorder = () => {
    sort = sort === field ? `-${field}` : field;
    update();
  };
  return { title: html("button", { type: "button", id: `sort-${field}`, click: reorder }, title), attributes: { "aria-sort": order } };
}

// The API gives a cage's roller diameter as its height too, and sorts it as that.
const shownFigure = (part, field) => (field === "height_mm" && part.kind === "cage" ? null : part[field]);

function figureColumn([field, title]) {
  const cell = (part) => statedFigure(shownFigure(part, field), title[1]);
  const heading = field === "roller_diameter_mm" ? { title: withUnit(...title) } : sortable(field, withUnit(...title));
  return { ...heading, numeric: true, cell };
}

function statusOf({ status, successor, notices }) {
  if (status === "discontinued") return [badge(status), successor && [" → ", partLink(successor)]];
  return notices.length > 0 && badge(t("has a note"), "plain");
}

function partList(parts, revision) {
  const isBlank = (part) => Number(shownFigure(part, sort.replace("-", "")) === null);
  const blanksLast = parts.toSorted((a, b) => isBlank(a) - isBlank(b));
  const sources = [...new Set(parts.map((part) => part.source_standing))];
  const columns = [
    { ...sortable("model", t("Model")), cell: ({ model }) => partLink(model) },
    { title: t("Status"), cell: statusOf },
    { title: t("Series"), cell: ({ series }) => code(series) },
    ...Object.entries(FIGURES).map(figureColumn),
    { title: t("Source"), cell: (part) => `[${sources.indexOf(part.source_standing) + 1}]` },
  ];
  const said = [
    t("Parts: {count}.", { count: parts.length }),
    parts.length > MOST_ROWS_SHOWN && t("The first {count} are shown.", { count: MOST_ROWS_SHOWN }),
    t("Flat Roller figures are for one unit."),
    t("Catalog revision {revision}.", { revision }),
  ];
  return [
    html("p", { class: "aside" }, said.filter(Boolean).join(" ")),
    parts.length > 0 && html("div", { id: "catalog-parts" }, table(t("Parts"), columns, blanksLast.slice(0, MOST_ROWS_SHOWN))),
    sources.map((source, index) => html("p", { class: "aside" }, `[${index + 1}] ${source}`)),
  ];
}

form.addEventListener("input", () => update(TYPING_PAUSE_MS));
form.addEventListener("submit", (event) => event.preventDefault());
