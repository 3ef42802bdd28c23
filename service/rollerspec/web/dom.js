// Builds elements. Text only ever enters the page as text nodes, so markup in it stays text.
import { addressOf } from "./address.js";

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value != null && value !== false) element.setAttribute(name, value);
  }
  element.append(...present(children));
  return element;
}

export const html = (tag, attributes = {}, ...children) => build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const fill = (element, ...children) => element.replaceChildren(...present(children));

/** Fills an element anew, and keeps the focus on what has the same id. */
export function refill(element, ...children) {
  const focused = element.contains(document.activeElement) && document.activeElement.id;
  fill(element, children);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

export const code = (text) => html("span", { class: "code" }, text);

export const partLink = (model) => html("a", { class: "code", href: addressOf("part", { model }) }, model);

export const section = (title, ...content) => html("section", { class: "figure" }, html("h3", {}, title), content);

/** `pairs` are `[name, value]`; any that is falsy is left out. */
export const facts = (pairs, kind = "compact") =>
  html("dl", { class: `facts ${kind}` }, pairs.filter(Boolean).map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value))));

export const badge = (word, tone = word) => html("span", { class: `badge ${tone}` }, word);

export const estimateMark = (isEstimate) => isEstimate && [" ", badge("estimate", "estimated")];

export const problemLine = (problem) => html("p", { class: "notice error" }, problem.message);

const SEVERITIES = ["error", "warning", "info"];

export function noticeList(notices) {
  const gravestFirst = notices.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  const items = gravestFirst.map(({ severity, message }) =>
    html("li", { class: `notice ${severity}` }, html("strong", {}, severity), " ", message),
  );
  return items.length > 0 && html("ul", { class: "notices" }, items);
}

/** `columns` are `{title, cell(row), numeric, attributes}`. Each cell carries its title for narrow screens. */
export function table(label, columns, rows, rowAttributes = () => ({})) {
  const alignment = ({ numeric }) => ({ class: numeric && "number" });
  const titles = columns.map((c) => html("th", { scope: "col", ...alignment(c), ...c.attributes }, c.title));
  const cell = (row) => (c, index) => html("td", { ...alignment(c), "data-title": titles[index].textContent }, c.cell(row));
  const lines = rows.map((row) => html("tr", rowAttributes(row), columns.map(cell(row))));
  const grid = html("table", {}, html("thead", {}, html("tr", {}, titles)), html("tbody", {}, lines));
  return html("div", { class: "scroller", role: "region", "aria-label": label, tabindex: 0 }, grid);
}

export const withUnit = (name, unit) => [name, " ", html("span", { class: "unit" }, unit)];
