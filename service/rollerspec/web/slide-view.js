// "Design a slide": from masses, forces and motion to the bearings' loads and the parts to order.
import { call, fetchPart, newestOnly } from "./api.js";
import { badge, fill, html, problemLine } from "./dom.js";
import { readFields } from "./fields.js";
import { printedInputs } from "./printing.js";
import { sheet } from "./sheet.js";
import { followEdit } from "./slide-arrangements.js";
import { readDesign, saveDesign } from "./slide-files.js";
import { SLIDE_EXAMPLE, SLIDE_FORM } from "./slide-form.js";
import { slideReport } from "./slide-report.js";
import { createWorkbench } from "./workbench.js";

const bench = createWorkbench("slide", { declaration: SLIDE_FORM, example: SLIDE_EXAMPLE, answer, edited, pickName: "bearing" });
const [chooser, fileStatus] = ["design-file", "design-status"].map((id) => document.getElementById(id));

export const openSlide = bench.open;

function edited(name) {
  fill(fileStatus);
  followEdit(name, bench.form);
  if (["arrangement", "bearings"].includes(name)) bench.picked = null;
}

async function answer({ revision, layout, ...request }, signal) {
  const slide = await call("v1/slides", { json: { ...request, explain: Boolean(bench.picked) }, query: { revision }, signal });
  const codes = [...new Set(slide.bearings.map(({ code }) => code))];
  const pinned = { query: { revision: slide.catalog_revision }, signal };
  const parts = new Map(await Promise.all(codes.map(async (code) => [code, await fetchPart(code, pinned)])));
  const picked = slide.bearings[bench.picked - 1];
  const report = slideReport({ request, slide, parts, picked, pick, useCodes, inputs: printedInputs(bench.form.element) });
  const weakest = slide.governing_life && ` Shortest life: ${slide.governing_life}`;
  return { summary: [badge(slide.verdict), weakest ?? (!slide.balanced && " No balance")], content: [report, picked && bearingSheet(picked, parts.get(picked.code))] };
}

function bearingSheet({ name, code, evaluation, steps, mean_estimated }, part) {
  const title = `${name}: ${code}`;
  if (evaluation) return sheet("bearing-sheet", { title, evaluation, part, loadSteps: steps, isLoadEstimated: mean_estimated });
  return html("article", { id: "bearing-sheet", class: "card", tabindex: -1 }, html("h2", {}, title), html("p", {}, "It never carries a load, so there is nothing to work out."));
}

async function pick(index) {
  await bench.pick(String(index + 1));
  const opened = document.getElementById("bearing-sheet");
  opened?.focus();
  opened?.scrollIntoView();
}

function useCodes(codes) {
  const inputs = bench.form.inputs();
  codes.forEach((code, index) => inputs.set(`bearings.${index}.code`, code));
  bench.load(inputs);
}

document.getElementById("save-design").addEventListener("click", () => {
  const read = readFields(bench.form.element);
  fill(fileStatus, !read && problemLine({ message: "Correct the marked field, and save again." }));
  if (!read) return;
  const { revision, layout, ...request } = read;
  saveDesign(request);
});

const runOpening = newestOnly(({ message, errors }) => {
  const cause = errors.map(({ pointer, message }) => `${pointer}: ${message}`).join(" ") || message;
  fill(fileStatus, problemLine({ message: `The file was not opened. ${cause}` }));
});

document.getElementById("open-design").addEventListener("click", () => chooser.click());
chooser.addEventListener("change", () => {
  const [file] = chooser.files;
  chooser.value = ""; // So that the same file, once corrected, can be chosen again.
  fill(fileStatus);
  if (file) runOpening(async (signal) => bench.load(await readDesign(file, signal)));
});
