// "Size a part": the ranked parts for the form's inputs, and the sheet of the chosen one.
import { writeAddress } from "./address.js";
import { call, newestOnly } from "./api.js";
import { badge, estimateMark, fill, html, noticeList, problemLine, table, withUnit } from "./dom.js";
import { placeErrors, showError, typedValues } from "./fields.js";
import { atLeast, figure } from "./numbers.js";
import { loadSheet, sheetContent } from "./sheet.js";
import { fillForm, form, loadChoices, readForm, showFamilyFields, statedInputs } from "./size-form.js";

const TYPING_PAUSE_MS = 200;
const [results, status, ranking, sheet] = ["size-results", "size-status", "ranking", "sheet"].map((id) =>
  document.getElementById(id),
);
const run = newestOnly(showProblem);
let chosenModel = null;

export function openSize(inputs) {
  fillForm(inputs);
  chosenModel = inputs.get("model");
  update();
}

function showProblem(problem) {
  withdrawResults(placeErrors(form, problem) ? null : problem);
}

/** Figures for inputs that are no longer on the screen must not stay there. */
function withdrawResults(problem) {
  ranking.hidden = sheet.hidden = true;
  results.ariaBusy = null;
  fill(status, problemLine(problem ?? { message: "Correct the marked field to see the parts." }));
}

function update(delayMs) {
  results.ariaBusy = "true";
  run(async (signal) => {
    writeAddress("size", [...typedValues(form), ...(chosenModel ? [["model", chosenModel]] : [])]);
    const inputs = readForm();
    await loadChoices(signal);
    if (!inputs) return withdrawResults();
    const selection = await call("v1/selections", { json: inputs.selection, query: { revision: inputs.revision }, signal });
    const chosen = selection.candidates.find(({ model }) => model === chosenModel) ?? selection.candidates[0];
    const details = chosen && (await loadSheet(chosen, inputs, selection.catalog_revision, signal));
    showRanking(selection, chosen);
    sheet.hidden = !details;
    if (details) fill(sheet, sheetContent(details, statedInputs()));
    const misfit = details?.layout?.notices.find(({ code }) => code === "stroke_too_long");
    if (misfit) showError(form.elements.bed_length_mm, misfit.message);
    results.ariaBusy = null;
  }, delayMs);
}

function showRanking(selection, chosen) {
  const { candidates, rejected, notices } = selection;
  const hadFocus = ranking.contains(document.activeElement) && document.activeElement.type === "radio";
  const count = candidates.length + selection.more_candidates.length;
  fill(status, html("p", { class: "visually-hidden" }, `${count} parts fit.`));
  ranking.hidden = false;
  fill(
    ranking,
    html("h2", {}, count === 0 ? "No part fits" : count === 1 ? "1 part fits" : `${count} parts fit, lightest first`),
    html(
      "p",
      { class: "aside" },
      "Needed before factors: ",
      selection.required_dynamic_kn != null && `C ≥ ${figure(selection.required_dynamic_kn, 4)} kN, `,
      `C0 ≥ ${figure(selection.required_static_kn, 4)} kN. Marginal parts come last.`,
      count > candidates.length && ` The first ${candidates.length} are shown.`,
    ),
    noticeList(notices.filter(({ severity }) => severity !== "info")),
    chosen && candidateTable(selection, chosen),
    rejected.length > 0 && html("details", {}, html("summary", {}, `${rejected.length} rejected, and why`), rejectedTable(rejected)),
  );
  if (hadFocus) ranking.querySelector(":checked")?.focus();
}

function candidateTable({ candidates, notices }, chosen) {
  const choose = (model) => () => {
    chosenModel = model;
    update();
  };
  const radio = (row) => html("input", { type: "radio", name: "chosen", checked: row === chosen, change: choose(row.model) });
  const { life, factors } = chosen.evaluation;
  const mark = Object.values(factors).some(({ source }) => source === "estimated") && [" ", estimateMark()];
  const massMark = notices.some(({ code }) => code === "mass_estimated") && [" ", estimateMark()];
  const [unit, field] = life.hours == null ? ["km", "km"] : ["h", "hours"];
  const columns = [
    { title: "Order code", cell: (row) => html("label", { class: "choice code" }, radio(row), row.code) },
    { title: "Verdict", cell: (row) => badge(row.evaluation.verdict) },
    { title: [withUnit("Life", unit), mark], numeric: true, cell: (row) => atLeast(row.evaluation.life[field]) },
    { title: ["Safety fs", mark], numeric: true, cell: (row) => atLeast(row.evaluation.static_safety.factor) },
    { title: [withUnit("Mass", "g"), massMark], numeric: true, cell: (row) => figure(row.mass_g) },
  ];
  return table("Parts that fit", columns, candidates, (row) => ({ class: row === chosen && "chosen" }));
}

function rejectedTable(rejected) {
  const columns = [
    { title: "Model", cell: ({ model }) => html("span", { class: "code" }, model) },
    { title: "Why", cell: ({ notices }) => notices.map(({ message }) => message).join(" ") },
  ];
  return table("Rejected parts", columns, rejected);
}

form.addEventListener("input", ({ target }) => {
  if (target.name === "family") {
    // Each family has its own symbols and series.
    form.elements.accuracy.value = form.elements.series.value = "";
    showFamilyFields();
  }
  update(TYPING_PAUSE_MS);
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  (form.querySelector("[aria-invalid]") ?? results).focus();
});
