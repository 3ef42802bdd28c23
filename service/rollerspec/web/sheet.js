// The calculation sheet of one part. Every figure on it comes from the API.
import { call, fetchPart } from "./api.js";
import { listAssumptions } from "./assumptions.js";
import { hoursText, travelText } from "./capped-figures.js";
import { checkTable, groupedNotices } from "./check-list.js";
import { badge, estimateMark, facts, html, partLink, section, table } from "./dom.js";
import { lifePlot, plottedLoads } from "./life-plot.js";
import { atLeast, figure } from "./numbers.js";
import { printButton, stamp } from "./printing.js";
import { safetyScale } from "./safety-scale.js";
import { quantity, statedQuantity } from "./units.js";
import { t, wordFor } from "./words.js";

const FACTOR_NAMES = {
  hardness: t("Hardness factor fH"),
  temperature: t("Temperature factor fT"),
  contact: t("Contact factor fC"),
  load: t("Load factor fW"),
  reliability: t("Reliability factor a1"),
};

export const hasEstimatedFactor = ({ factors }) => Object.values(factors).some(({ source }) => source === "estimated");

/** Evaluates `request`, and again over a range of loads for the plot. */
export async function loadSheet(request, { query, signal }) {
  const evaluation = await call("v1/evaluations", { json: { ...request, explain: true }, query, signal });
  const pinned = { query: { revision: evaluation.catalog_revision }, signal };
  const items = plottedLoads(evaluation.load.mean_kn).map((load_kn) => ({ ...request, load_kn, load_steps: null, preload_kn: null }));
  const [curve, part] = await Promise.all([
    call("v1/evaluations/batch", { json: { items }, ...pinned }),
    evaluation.model && fetchPart(evaluation.model, pinned),
  ]);
  return { evaluation, part, plot: lifePlot(evaluation, curve.results.map((result) => result.evaluation), request.requirements ?? {}) };
}

/** With `inputs`, the sheet is a report of its own. `loadSteps` are the steps that led to its loads. */
export function sheet(id, { title, orderCode, form, evaluation, verdict = evaluation.verdict, part, plot, notices = [], inputs, download, extra, loadSteps = [], isLoadEstimated }) {
  const distinct = new Map([...notices, ...evaluation.notices, ...(part?.notices ?? [])].map((notice) => [notice.message, notice]));
  const checks = evaluation.checks ?? [];
  const { assumed, otherNotices } = listAssumptions(evaluation.assumptions, [...distinct.values()], form);
  const { findings, notes } = groupedNotices(otherNotices, checks);
  const safety = section(t("Static safety factor"), safetyScale(evaluation.static_safety));
  const factors = section(t("Factors"), factorList(evaluation));
  return html(
    "article",
    { id, class: "card sheet", "aria-label": t("Calculation sheet"), tabindex: -1 },
    html("header", {}, html("h2", { class: "code" }, title), badge(verdict), part?.status === "discontinued" && badge(part.status), inputs && html("div", { class: "row actions" }, download, printButton())),
    html("p", { class: "aside" }, part ? [partLink(part.model, orderCode), `: ${part.source} (${part.source_standing}). `] : [t("Your own ratings."), " "], inputs && stamp(evaluation)),
    findings,
    assumed,
    checks.length > 0 && checkTable(checks, form),
    inputs,
    headline(evaluation, isLoadEstimated),
    html("div", { class: "pair" }, plot ? [section(t("Life against load"), plot), html("div", {}, safety, factors)] : [safety, factors]),
    extra,
    notes,
    html("section", { class: "steps" }, html("h3", {}, t("Steps")), stepTable([...loadSteps, ...evaluation.steps])),
  );
}

function headline(evaluation, isLoadEstimated) {
  const { life, static_safety: safety, ratings } = evaluation;
  const isEstimated = hasEstimatedFactor(evaluation);
  const length = ratings.effective_length_mm && statedQuantity(ratings.effective_length_mm, "mm");
  const adjusted = (rating) => (length ? t("Corrected {rating} at {length}", { rating, length }) : t("Corrected {rating}", { rating }));
  const figures = [
    life.hours != null && [t("Service life time Lh"), [hoursText(life.hours), estimateMark(isEstimated || isLoadEstimated)]],
    [t("Nominal life L"), [travelText(life.hours, life.km), estimateMark(isEstimated || isLoadEstimated)]],
    [t("Static safety factor fs"), [atLeast(safety.factor), estimateMark(isEstimated)]],
    [adjusted("C"), [quantity(ratings.adjusted_dynamic_kn, "kN", atLeast), estimateMark(isEstimated)]],
    [adjusted("C0"), [quantity(ratings.adjusted_static_kn, "kN", atLeast), estimateMark(isEstimated)]],
  ];
  return facts(figures, "headline");
}

function factorList({ factors }) {
  const origin = (source) => estimateMark(source === "estimated") || [" ", html("span", { class: "unit" }, wordFor(source))];
  return facts(Object.entries(factors).map(([name, { value, source }]) => [FACTOR_NAMES[name] ?? name, [figure(value), origin(source)]]));
}

export function stepTable(steps) {
  const isRepeated = (step) => steps[steps.indexOf(step) - 1]?.source === step.source;
  const source = (step) => [isRepeated(step) ? t("as above") : step.source, estimateMark(step.estimated)];
  const columns = [
    { title: t("Symbol"), cell: (step) => html("strong", {}, step.symbol) },
    { title: t("Formula"), cell: (step) => step.formula },
    { title: t("With numbers"), cell: (step) => (Number.isNaN(Number(step.substitution)) ? step.substitution : "") },
    { title: t("Value"), numeric: true, cell: (step) => `${figure(step.value, 5)} ${step.unit}` },
    { title: t("Source"), cell: (step) => html("span", { class: "unit" }, source(step)) },
  ];
  return table(t("Steps of the calculation"), columns, steps);
}
