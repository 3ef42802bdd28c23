// The calculation sheet of one part. Every figure on it comes from the API.
import { call } from "./api.js";
import { badge, estimateMark, html, noticeList, table } from "./dom.js";
import { lifePlot, plottedLoads } from "./life-plot.js";
import { atLeast, exact, figure } from "./numbers.js";
import { safetyScale } from "./safety-scale.js";
import { strokeDrawing } from "./stroke-drawing.js";

const FACTOR_NAMES = {
  hardness: "Hardness fH",
  temperature: "Temperature fT",
  contact: "Contact fC",
  load: "Load fW",
  reliability: "Reliability a1",
};

/** All calls are pinned to the selection's revision, so that the sheet cannot mix two. */
export async function loadSheet({ code, model, evaluation: ranked }, { duty, slide }, revision, signal) {
  const options = { query: { revision }, signal };
  const request = { ...duty, code };
  const sweep = plottedLoads(ranked.load.mean_kn).map((load_kn) => ({ ...request, load_kn, preload_kn: null }));
  const [evaluation, curve, part, layout] = await Promise.all([
    call("v1/evaluations", { json: { ...request, explain: true }, ...options }),
    call("v1/evaluations/batch", { json: { items: sweep }, ...options }),
    call(`v1/catalog/models/${encodeURIComponent(model)}`, options),
    slide && call("v1/layouts", { json: { ...slide, model }, ...options }),
  ]);
  return { code, evaluation, curve: curve.results.map((result) => result.evaluation), part, layout, duty, slide };
}

export function sheetContent({ code, evaluation, curve, part, layout, duty, slide }, inputs) {
  const misfit = layout?.feasible === false;
  const layoutNotices = layout?.notices.filter(({ code }) => code === "stroke_too_long" || code === "chamfer_and_stops");
  return [
    html(
      "header",
      {},
      html("h2", { class: "code" }, code),
      misfit ? badge("does not fit the bed", "fail") : badge(evaluation.verdict),
      html("button", { type: "button", click: () => print() }, "Print"),
    ),
    html("p", { class: "aside" }, `Ratings: ${part.source} (${part.source_standing}). Catalog revision ${evaluation.catalog_revision}.`),
    html("section", { class: "print-only" }, html("h3", {}, "Inputs"), facts(inputs, "compact")),
    headline(evaluation),
    noticeList([...evaluation.notices, ...(layoutNotices ?? []), ...part.notices]),
    html(
      "div",
      { class: "pair" },
      section("Life against load", lifePlot(evaluation, curve, duty.requirements ?? {})),
      html("div", {}, section("Static safety", safetyScale(evaluation.static_safety)), section("Factors", factorList(evaluation))),
    ),
    layout?.feasible && section("Bed, table and cage, to scale", strokeDrawing(layout, slide), layoutFacts(layout)),
    html("section", { class: "steps" }, html("h3", {}, "Steps"), stepTable(evaluation.steps)),
  ];
}

const section = (title, ...content) => html("section", { class: "figure" }, html("h3", {}, title), content);

const facts = (pairs, kind) =>
  html("dl", { class: `facts ${kind}` }, pairs.map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value))));

function headline({ life, static_safety: safety, ratings, factors }) {
  const mark = () => Object.values(factors).some(({ source }) => source === "estimated") && [" ", estimateMark()];
  const figures = [
    life.hours != null && ["Life", `${atLeast(life.hours)} h`],
    ["Life in travel", `${atLeast(life.km)} km`],
    ["Static safety fs", atLeast(safety.factor)],
    ["Adjusted C", `${atLeast(ratings.adjusted_dynamic_kn)} kN`],
    ["Adjusted C0", `${atLeast(ratings.adjusted_static_kn)} kN`],
  ];
  return facts(figures.filter(Boolean).map(([name, value]) => [name, [value, mark()]]), "headline");
}

function factorList({ factors }) {
  const origin = (source) => (source === "estimated" ? estimateMark() : html("span", { class: "unit" }, source));
  const pairs = Object.entries(factors).map(([name, { value, source }]) => [FACTOR_NAMES[name] ?? name, [figure(value), " ", origin(source)]]);
  return facts(pairs, "compact");
}

function layoutFacts(layout) {
  const pairs = [
    ["Units", String(layout.units)],
    ["Joint plates", String(layout.joint_plates)],
    ["Cage travel", `${exact(layout.cage_travel_mm)} mm`],
    layout.min_guide_width_mm && ["Least guide width", `${exact(layout.min_guide_width_mm)} mm`],
    layout.partners.length > 0 && ["Other way, not rated", layout.partners.map((code) => html("div", { class: "code" }, code))],
  ];
  return facts(pairs.filter(Boolean), "compact");
}

function stepTable(steps) {
  const source = ({ source }) => (source.startsWith("estimated") ? [estimateMark(), source.slice("estimated:".length)] : source);
  const columns = [
    { title: "Symbol", cell: (step) => html("strong", {}, step.symbol) },
    { title: "Formula", cell: (step) => step.formula },
    { title: "With numbers", cell: (step) => (Number.isNaN(Number(step.substitution)) ? step.substitution : "") },
    { title: "Value", numeric: true, cell: (step) => `${figure(step.value, 5)} ${step.unit}` },
    { title: "Source", cell: (step) => html("span", { class: "unit" }, source(step)) },
  ];
  return table("Steps of the calculation", columns, steps);
}
