// Builds elements. Text only ever enters the page as text nodes, so markup in it stays text.
import { linkTo } from "./address.js";
import { shownUnit } from "./units.js";
import { t, wordFor } from "./words.js";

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

/** Fills an element anew, and keeps the focus on what has the same id, or else on the region around it. */
export function refill(element, ...children) {
  const focused = element.contains(document.activeElement) && document.activeElement.id;
  fill(element, children);
  if (focused !== false) (document.getElementById(focused) ?? element.closest("[tabindex]"))?.focus({ preventScroll: true });
}

export const code = (text) => html("span", { class: "code" }, text);

/** `orderCode` is what "Evaluate this part" then takes along. */
export const partLink = (model, orderCode = "") => html("a", { class: "code", href: linkTo("part", { model, ...(orderCode && { code: orderCode }) }) }, model);

/** Without `loads`, it takes those that the user entered last. */
export const evaluateLink = (orderCode, loads) => html("a", { href: linkTo("evaluate", loads ? { ...loads, code: orderCode } : { with_code: orderCode }) }, t("Evaluate this part with your loads"));

/** For a code that another maker lists. */
export const replacementLink = ({ input, notices }) =>
  notices.some((notice) => notice.code === "other_maker_listed") && html("p", {}, html("a", { href: linkTo("replace", { code: input }) }, t("Find the THK part for it")));

export const section = (title, ...content) => html("section", { class: "figure" }, html("h3", {}, title), content);

/** `pairs` are `[name, value]`; any that is falsy is left out. */
export const facts = (pairs, kind = "compact") =>
  html("dl", { class: `facts ${kind}` }, pairs.filter(Boolean).map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value))));

export const badge = (word, tone = word) => html("span", { class: `badge ${tone}` }, word === tone ? wordFor(word) : word);

export const estimateMark = (isEstimate) => isEstimate && [" ", badge(t("estimate"), "estimated")];

export const problemLine = (problem) => html("p", { class: "notice error" }, problem.message);

const SEVERITIES = ["error", "warning", "info"];

/** Notices of one code share a banner, which shows the first. `offer(notice)` may add a button. */
export function noticeList(notices, offer) {
  const gravestFirst = notices.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  const items = [...Map.groupBy(gravestFirst, ({ severity, code }) => `${severity} ${code}`).values()].map((alike) => {
    const [first, ...others] = new Set(alike.map(({ message }) => message));
    const rest = others.map((message) => html("p", {}, message));
    const more = others.length > 1 ? html("details", {}, html("summary", {}, t("{count} more like this", { count: others.length })), rest) : rest;
    return html("li", { class: `notice ${alike[0].severity}` }, html("strong", {}, wordFor(alike[0].severity)), " ", first, offer?.(alike[0]), more);
  });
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

export const withUnit = (name, unit) => [name, " ", html("span", { class: "unit" }, shownUnit(unit).symbol)];
