// "Replace": the THK parts for a code or for measurements, with every difference.
import { addressOf } from "./address.js";
import { call } from "./api.js";
import { badge, code, facts, html, noticeList, partLink, section as titled, table, withUnit } from "./dom.js";
import { FAMILIES, REVISION, WAYS } from "./duty-fields.js";
import { choice, folded, number, section, text } from "./form.js";
import { exact } from "./numbers.js";
import { createWorkbench } from "./workbench.js";

const FITS = { same_size: "same size", same_mounting: "same mounting", near: "near: alter the machine" };
const isMeasured = (inputs) => inputs.get("from") === "measurements";
const coded = { when: (inputs) => !isMeasured(inputs) };
const measured = (family) => ({ when: (inputs) => isMeasured(inputs) && (!family || inputs.get("measured.family") === family) });

const declaration = [
  section("The old part", [
    choice("from", "I have", { "": "Its code", measurements: "Measurements" }),
    text("code", "Code, as written", { required: true, ...coded }),
    text("maker", "Maker", { placeholder: "if known", ...coded }),
    choice("measured.family", "Family", FAMILIES, measured()),
    choice("measured.way", "Way", { "": "Not known", ...WAYS }, measured("flat_roller")),
    number("measured.roller_diameter_mm", "Roller diameter", "mm", measured("flat_roller")),
    number("measured.width_mm", "Width", "mm", measured()),
    number("measured.length_mm", "Length", "mm", measured()),
    number("measured.height_mm", "Height", "mm", measured("lm_roller")),
    number("measured.mounting_height_mm", "Mounting height", "mm", measured("lm_roller")),
    number("measured.hole_pitch_along_mm", "Hole pitch along", "mm", measured("lm_roller")),
    number("measured.hole_pitch_across_mm", "Hole pitch across", "mm", measured("lm_roller")),
  ]),
  folded("More", [number("tolerance_mm", "Agree within", "mm", { placeholder: "usual" }), REVISION]),
];

export const openReplace = createWorkbench("replace", { declaration, example: { code: "SR2050 H E5" }, answer }).open;

async function answer({ revision, from, ...request }, signal) {
  const { identified, candidates, notices, catalog_revision: used } = await call("v1/replacements", { json: request, query: { revision }, signal });
  const heading = ["No THK part is near", "1 THK part to consider"][candidates.length] ?? `${candidates.length} THK parts to consider`;
  const old = ({ maker, designation, dimensions, source, source_standing: standing }) =>
    titled(
      `Identified as ${maker} ${designation}`,
      facts(dimensions.map(({ symbol, name, value_mm }) => [`${name}, ${symbol}`, `${exact(value_mm)} mm`])),
      html("p", { class: "aside" }, `${source} (${standing}).`),
    );
  const overview = html("section", { class: "card" }, html("h2", {}, heading), noticeList(notices), identified.map(old), html("p", { class: "aside" }, `Catalog revision ${used}.`));
  return { summary: heading, content: [overview, candidates.map(candidateCard)] };
}

function candidateCard({ model, code: ordered, fit, differences, notices }) {
  const columns = [
    { title: "Differs in", cell: ({ dimension }) => dimension.replaceAll("_", " ") },
    { title: withUnit("Old part", "mm"), numeric: true, cell: (row) => exact(row.theirs_mm) },
    { title: withUnit("THK part", "mm"), numeric: true, cell: (row) => exact(row.ours_mm) },
  ];
  return html(
    "section",
    { class: "card replacement" },
    // Never green: a fit says nothing of the load.
    html("header", {}, html("h2", {}, code(ordered ?? model)), badge(FITS[fit] ?? fit, fit === "near" ? "marginal" : "plain")),
    differences.length > 0 && table(`Differences of ${model}`, columns, differences),
    noticeList(notices),
    html("p", { class: "row" }, html("a", { href: addressOf("evaluate", { code: ordered ?? model }) }, "Evaluate it with your loads"), "·", partLink(model)),
  );
}
