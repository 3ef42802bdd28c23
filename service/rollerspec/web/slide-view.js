// "Design a slide": from masses, forces and motion to the bearings' loads and the parts to order.
import { call, fetchPart } from "./api.js";
import { governingText } from "./check-list.js";
import { badge, html } from "./dom.js";
import { readDraft, setChoices } from "./fields.js";
import { loadNames } from "./load-fields.js";
import { printedInputs } from "./printing.js";
import { createRequest } from "./request-state.js";
import { sheet } from "./sheet.js";
import { withCodes, withOwnBearings, withRemedies } from "./slide-changes.js";
import { comparison, pin, pinnedDesign } from "./slide-compare.js";
import { slideFile, readDesign, saveDesign } from "./slide-files.js";
import { NEW_SLIDE, SLIDE_EXAMPLE, slideForm } from "./slide-form.js";
import { slideReport } from "./slide-report.js";
import { checksInForm, pointerInForm, requestOf } from "./slide-request.js";
import { fillOptionLists } from "./slide-roles.js";
import { createWorkbench } from "./workbench.js";
import { t } from "./words.js";

// The bearings of an arrangement do not depend on the duty, but the service answers no slide without one.
const ANY_DUTY = { masses: [{ mass_kg: 1, z_mm: 0 }], table: { rigid: true }, drive_z_mm: 0, motion: { stroke_mm: 100, cycles_per_min: 1 }, requirements: { min_static_safety: 1 } };
const declaration = slideForm(listOwnBearings);
const bench = createWorkbench("slide", { declaration, example: SLIDE_EXAMPLE, blank: NEW_SLIDE, prepare, answer, edited, superseded, pickName: "bearing" });
const chooser = document.getElementById("design-file");
const opening = createRequest(document.getElementById("design-status"), { waiting: t("Opening the design…"), isAction: true });
const listing = createRequest(document.getElementById("listing-status"), { waiting: t("Listing the bearings…"), form: bench.form.element, isAction: true });

export const openSlide = bench.open;

function superseded() {
  opening.clear();
  listing.clear();
}

function edited(name) {
  if (["arrangement", "bearings"].includes(name)) bench.picked = null;
}

function prepare(signal) {
  const { element, inputs } = bench.form;
  setChoices(element.elements.capacity_of, loadNames(inputs()).map((name) => [name, name]));
  return fillOptionLists(element, inputs(), signal);
}

const solved = (request, revision, signal) =>
  call("v1/slides", { json: request, query: { revision }, signal }).catch((problem) => {
    for (const error of problem.errors ?? []) error.pointer = pointerInForm(error.pointer, request);
    throw problem;
  });

/** An arrangement that has no dimension yet becomes an empty list. */
function listOwnBearings(inputs) {
  const read = readDraft(bench.form.element);
  if (Object.keys(read.arrangement).length === 1) return withOwnBearings(inputs, []);
  listing.run(async (signal) => {
    const { listed_bearings } = await solved({ ...ANY_DUTY, arrangement: requestOf(read).arrangement }, read.revision, signal);
    bench.picked = null;
    bench.change(withOwnBearings(bench.form.inputs(), listed_bearings));
  });
}

async function answer(read, signal) {
  const [request, inputs] = [requestOf(read), bench.form.inputs()];
  const slide = await solved({ ...request, explain: true }, read.revision, signal);
  const codes = [...new Set(slide.bearings.map(({ code }) => code))];
  const sameRevision = { query: { revision: slide.catalog_revision }, signal };
  const parts = new Map(await Promise.all(codes.map(async (code) => [code, await fetchPart(code, sameRevision)])));
  const [design, before] = [{ inputs, request, slide }, await pinnedDesign(signal)];
  const [picked, checks, form] = [slide.bearings[bench.picked - 1], checksInForm(slide, request), bench.form.element];
  const repin = (pinned) => () => {
    pin(pinned);
    bench.update();
  };
  const withoutClass = (code) => code.split(" ").filter((piece) => piece === parts.get(code).model || !/\d/.test(piece)).join(" ");
  const actions = {
    pick,
    pin: repin(design),
    useCodes: (chosen) => bench.change(withCodes(design, chosen)),
    useRemedies: (remedies) => bench.change(withRemedies(design, remedies, withoutClass)),
    fetchFile: (format, downloading) => slideFile(design, format, downloading),
  };
  return {
    checks,
    assumptions: slide.assumptions,
    summary: [badge(slide.verdict), " ", governingText(checks, slide.governing_check)],
    content: [
      before && comparison(before, design, declaration, { restore: () => bench.change(before.inputs), unpin: repin() }),
      slideReport({ request, slide, checks, form, parts, picked, actions, inputs: printedInputs(form) }),
      picked && bearingSheet(picked, parts.get(picked.code)),
    ],
  };
}

function bearingSheet({ name, code, evaluation, steps, mean_estimated }, part) {
  const title = `${name}: ${code}`;
  if (evaluation) return sheet("bearing-sheet", { title, orderCode: code, evaluation, part, loadSteps: steps, isLoadEstimated: mean_estimated });
  return html("article", { id: "bearing-sheet", class: "card", tabindex: -1 }, html("h2", {}, title), html("p", {}, t("This bearing never carries a load, so it has no calculation.")));
}

async function pick(index) {
  await bench.pick(String(index + 1));
  const opened = document.getElementById("bearing-sheet");
  opened?.focus();
  opened?.scrollIntoView();
}

document.getElementById("new-design").addEventListener("click", () => bench.load(NEW_SLIDE));
document.getElementById("save-design").addEventListener("click", () => saveDesign(requestOf(readDraft(bench.form.element))));
document.getElementById("open-design").addEventListener("click", () => chooser.click());
chooser.addEventListener("change", () => {
  const [file] = chooser.files;
  chooser.value = ""; // So that the same file, once corrected, can be chosen again.
  if (!file) return;
  listing.clear();
  opening.run(async (signal) => bench.load(await readDesign(file, declaration, signal)));
});
