// "Evaluate": the sheet of a given code, or of a part with the user's own ratings.
import { call } from "./api.js";
import { badge, replacementLink } from "./dom.js";
import { fileName, reportButton } from "./download.js";
import { conditions, FAMILIES, LOAD, ownFactors, requirements, stroke, TOP_SPEED } from "./duty-fields.js";
import { choice, number, section, text } from "./form.js";
import { keepLoads, keptLoads } from "./own-loads.js";
import { printedInputs } from "./printing.js";
import { loadSheet, sheet } from "./sheet.js";
import { createWorkbench } from "./workbench.js";
import { t } from "./words.js";

const listed = { when: (inputs) => inputs.get("part") !== "own", required: true, wide: true };
const own = { when: (inputs) => inputs.get("part") === "own" };
// What the service made of the code. While its family is not known, every field is shown.
let readCode;
const familyIn = (inputs) => (own.when(inputs) ? inputs.get("custom_part.family") : readCode?.family);
const forCages = { when: (inputs) => familyIn(inputs) !== "lm_roller" };
const forBlocks = { when: (inputs) => familyIn(inputs) !== "flat_roller" };

const declaration = [
  text("reference", t("Project name")),
  section(t("Part"), [
    choice("part", t("Ratings"), { "": t("From the catalog"), own: t("My own") }),
    text("code", t("Order code or model"), listed),
    choice("custom_part.family", t("Family"), FAMILIES, own),
    number("custom_part.dynamic_rating_kn", "C", "kN", own),
    number("custom_part.static_rating_kn", "C0", "kN", own),
    number("custom_part.rating_basis_km", t("Rating basis"), "km", { placeholder: t("100, or 50"), ...own }),
    number("custom_part.unit_length_mm", t("Unit length of the cage"), "mm", { when: (inputs) => own.when(inputs) && forCages.when(inputs) }),
  ]),
  LOAD,
  section(t("Motion"), [
    ...stroke(),
    number("table_length_mm", t("Table length"), "mm", forCages),
    number("effective_length_mm", t("Effective load length"), "mm", forCages),
    TOP_SPEED,
  ]),
  conditions(forCages, forBlocks),
  requirements(),
  ownFactors(number("stroke_mm", t("Stroke, without a cycle rate"), "mm", forCages)),
];

const example = {
  code: "LR4095 SP4",
  "load_steps.0.load_kn": 18,
  "load_steps.0.distance_mm": 600,
  "load_steps.1.load_kn": 8,
  "load_steps.1.distance_mm": 600,
  "motion.stroke_mm": 600,
  "motion.cycles_per_min": 4,
  "conditions.speed_m_s": 0.1,
  "conditions.vibration": "weak",
  "requirements.machine": "machine_tool",
  "requirements.shock": "true",
  "requirements.min_life_h": 5000,
};

const bench = createWorkbench("evaluate", { declaration, example, prepare, answer });

/** A link with `with_code` has no loads of its own. */
export function openEvaluate(inputs) {
  if (!inputs?.has("with_code")) return bench.open(inputs);
  const kept = keptLoads();
  kept.set("code", inputs.get("with_code"));
  kept.set("revision", inputs.get("revision") ?? "");
  kept.delete("part");
  return bench.open(kept);
}

async function prepare(signal) {
  const { code, revision } = bench.form.element.elements;
  keepLoads(bench.form.element);
  const isTyped = !code.disabled && code.value.trim() !== "";
  document.getElementById("other-maker")?.remove();
  readCode = isTyped ? await call("v1/model-codes/parse", { json: { code: code.value }, query: { revision: revision.value }, signal }) : undefined;
  const link = readCode && replacementLink(readCode);
  if (link) code.parentElement.after(Object.assign(link, { id: "other-maker", className: "wide" }));
  bench.form.refresh();
}

async function answer({ revision, part, ...request }, signal) {
  const loaded = await loadSheet(request, { query: { revision }, signal });
  const [title, form] = [loaded.evaluation.code ?? loaded.evaluation.model ?? t("Your own part"), bench.form.element];
  const report = async (downloading) => [
    `${fileName(request.reference) || fileName(title)}-report.pdf`,
    await call("v1/evaluations", { json: request, query: { format: "pdf", revision: loaded.evaluation.catalog_revision }, signal: downloading }),
  ];
  return {
    checks: loaded.evaluation.checks,
    assumptions: loaded.evaluation.assumptions,
    summary: [badge(loaded.evaluation.verdict), " ", title],
    content: sheet("evaluation", { ...loaded, title, orderCode: title, form, inputs: printedInputs(form), download: reportButton("evaluation-pdf", report) }),
  };
}
