// "Size a part": the ranked parts for the form's inputs, and the sheet of the picked one.
import { call, fetchPart, Problem } from "./api.js";
import { badge, evaluateLink, html, problemLine } from "./dom.js";
import { flattened, setChoices, showError } from "./fields.js";
import { keepLoads } from "./own-loads.js";
import { printedInputs } from "./printing.js";
import { headingOf, ranking } from "./ranking.js";
import { loadSheet, sheet } from "./sheet.js";
import { SIZE_EXAMPLE, SIZE_FORM } from "./size-form.js";
import { layoutSection, loadLayout } from "./size-layout.js";
import { createWorkbench } from "./workbench.js";
import { t, wordFor } from "./words.js";

const [NOT_FOUND, UNANSWERABLE] = [404, 422];
const bench = createWorkbench("size", { declaration: SIZE_FORM, example: SIZE_EXAMPLE, answer, edited, pickName: "model", idPrefix: "" });
const controls = bench.form.element.elements;
const families = new Map();

export const openSize = bench.open;

function edited(name) {
  // Each family has its own symbols and series.
  if (name === "family") controls.accuracy.value = controls.series.value = "";
  if (["family", "way", "series"].includes(name)) bench.picked = null;
}

async function loadChoices(family, revision, signal) {
  const key = `${family} ${revision}`;
  if (!families.has(key)) families.set(key, await call(`v1/catalog/families/${encodeURIComponent(family)}`, { query: { revision }, signal }));
  const { accuracy_classes: classes, series } = families.get(key);
  setChoices(controls.accuracy, classes.filter((c) => c.symbol).map((c) => [c.symbol, `${c.symbol}, ${wordFor(c.grade)}`]));
  setChoices(controls.series, series.map((row) => [row.series, row.series]));
}

async function answer({ revision, ...request }, signal) {
  keepLoads(bench.form.element);
  await loadChoices(request.family, revision, signal);
  const selection = await call("v1/selections", { json: { ...request, limit: 100 }, query: { revision }, signal });
  // Every later call is pinned to this revision, so that the sheet cannot mix two.
  const options = { query: { revision: selection.catalog_revision }, signal };
  const model = bench.picked ?? selection.candidates[0]?.model;
  let shown = { summary: [badge("fail"), " ", headingOf(selection)] };
  try {
    if (model) shown = await pickedSheet(model, selection, request, options);
  } catch (fault) {
    if (![NOT_FOUND, UNANSWERABLE].includes(fault.status)) throw fault;
    shown = { summary: badge(t("no result"), "fail"), content: problemLine(fault) };
  }
  const misfit = selection.notices.find(({ code }) => code === "stroke_too_long");
  if (misfit) showError(controls.bed_length_mm, misfit.message);
  const isCandidate = selection.candidates.some((candidate) => candidate.model === shown.model);
  const cards = [ranking(selection, shown.model, bench.pick), shown.content];
  // A list of passing parts must not hide that the part in the link is none of them.
  return { ...shown, content: isCandidate ? cards : cards.reverse() };
}

async function pickedSheet(typedModel, { candidates, rejected, more_candidates: others }, request, options) {
  const { family, way, series, accuracy, max_width_mm, max_height_mm, bed_length_mm, ...duty } = request;
  const { model, status, successor } = await fetchPart(typedModel, options);
  if (status === "discontinued") {
    const said = [t("{model} is discontinued and cannot be ordered.", { model }), successor && t("Its successor is {successor}.", { successor }), t("Pick a part below.")];
    throw new Problem({ detail: said.filter(Boolean).join(" "), status: NOT_FOUND });
  }
  const [candidate, rejection] = [candidates, rejected].map((rows) => rows.find((row) => row.model === model));
  const listedCode = candidate?.code ?? others.find((code) => code.split(" ")[0] === model);
  if (!listedCode && !rejection) throw new Problem({ detail: t("{model} is not of the family, guideway type or series in the form. Pick a part below.", { model }), status: NOT_FOUND });

  const laidOut = family === "flat_roller" && (await loadLayout(model, { accuracy, bed_length_mm }, duty, options));
  const code = listedCode ?? laidOut?.layout?.code ?? [model, accuracy].filter(Boolean).join(" ");
  // Without a motion the bed sets the stroke, for the sheet as for the list.
  const stroke_mm = (!duty.motion && laidOut?.layout?.stroke_mm) || null;
  const loaded = await loadSheet({ ...duty, code, stroke_mm }, options);
  const verdict = rejection ? "fail" : loaded.evaluation.verdict;
  const notices = [...(rejection?.notices ?? []), ...(laidOut?.layout?.notices.filter(({ code }) => code === "chamfer_and_stops") ?? [])];
  const form = bench.form.element;
  const more = { title: code, orderCode: code, form, verdict, notices, inputs: printedInputs(form), extra: [laidOut && layoutSection(laidOut, bed_length_mm), html("p", { class: "screen-only" }, evaluateLink(code, Object.fromEntries(flattened({ ...duty, stroke_mm }))))] };
  return { model, checks: loaded.evaluation.checks, assumptions: loaded.evaluation.assumptions, summary: [badge(verdict), " ", html("span", { class: "code" }, code)], content: sheet("sheet", { ...loaded, ...more }) };
}
