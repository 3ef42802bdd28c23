// "Replace": the THK parts for a code or for measurements, with every difference.
import { call } from "./api.js";
import { badge, code, evaluateLink, facts, html, noticeList, partLink, section as titled, table, withUnit } from "./dom.js";
import { FAMILIES, REVISION, WAYS } from "./duty-fields.js";
import { choice, folded, number, section, text } from "./form.js";
import { createWorkbench } from "./workbench.js";
import { statedFigure, statedQuantity } from "./units.js";
import { t, wordFor } from "./words.js";

const FITS = { same_size: t("same size"), same_mounting: t("same mounting"), near: t("near in size: the machine must be altered") };
const MEASURES = {
  length: t("Length"),
  width: t("Width"),
  height: t("Height"),
  body_width: t("Body width"),
  mounting_height: t("Mounting height"),
  hole_pitch_along: t("Hole pitch along"),
  hole_pitch_across: t("Hole pitch across"),
  roller_diameter: t("Roller diameter"),
  inner_width: t("Inner width"),
  hole_diameter: t("Hole diameter"),
};
const isMeasured = (inputs) => inputs.get("from") === "measurements";
const coded = { when: (inputs) => !isMeasured(inputs) };
const measured = (family) => ({ when: (inputs) => isMeasured(inputs) && (!family || inputs.get("measured.family") === family) });

const declaration = [
  section(t("The old part"), [
    choice("from", t("I have"), { "": t("Its code"), measurements: t("Measurements") }),
    text("code", t("Code, as written"), { required: true, ...coded }),
    text("maker", t("Maker"), { placeholder: t("if known"), ...coded }),
    choice("measured.family", t("Family"), FAMILIES, measured()),
    choice("measured.way", t("Guideway type"), { "": t("Unknown"), ...WAYS }, measured("flat_roller")),
    number("measured.roller_diameter_mm", t("Roller diameter"), "mm", measured("flat_roller")),
    number("measured.width_mm", t("Width"), "mm", measured()),
    number("measured.length_mm", t("Length"), "mm", measured()),
    number("measured.height_mm", t("Height"), "mm", measured("lm_roller")),
    number("measured.mounting_height_mm", t("Mounting height"), "mm", measured("lm_roller")),
    number("measured.hole_pitch_along_mm", t("Hole pitch along"), "mm", measured("lm_roller")),
    number("measured.hole_pitch_across_mm", t("Hole pitch across"), "mm", measured("lm_roller")),
  ]),
  folded(t("More"), [number("tolerance_mm", t("Matching tolerance"), "mm", { placeholder: t("default") }), REVISION]),
];

export const openReplace = createWorkbench("replace", { declaration, example: { code: "SR2050 H E5" }, answer }).open;

async function answer({ revision, from, ...request }, signal) {
  const { identified, candidates, notices, catalog_revision: used } = await call("v1/replacements", { json: request, query: { revision }, signal });
  const none = notices.some((notice) => notice.code === "not_identified") ? t("The code is not recognized") : t("No THK part is near in size");
  const heading = [none, t("1 THK part to consider")][candidates.length] ?? t("{count} THK parts to consider", { count: candidates.length });
  const old = ({ maker, designation, dimensions, source, source_standing: standing }) =>
    titled(
      t("Identified as {maker} {designation}", { maker, designation }),
      facts(dimensions.map(({ symbol, name, value_mm }) => [`${name}, ${symbol}`, statedQuantity(value_mm, "mm")])),
      html("p", { class: "aside" }, `${source} (${standing}).`),
    );
  const overview = html("section", { class: "card" }, html("h2", {}, heading), noticeList(notices), identified.map(old), html("p", { class: "aside" }, t("Catalog revision {revision}.", { revision: used })));
  return { summary: heading, content: [overview, candidates.map(candidateCard)] };
}

function candidateCard({ model, code: ordered, fit, differences, notices }) {
  const isProbable = notices.some((notice) => notice.code === "measure_again");
  const columns = [
    { title: t("Differs in"), cell: ({ dimension }) => MEASURES[dimension] ?? wordFor(dimension) },
    { title: withUnit(t("Old part"), "mm"), numeric: true, cell: (row) => statedFigure(row.theirs_mm, "mm") },
    { title: withUnit(t("THK part"), "mm"), numeric: true, cell: (row) => statedFigure(row.ours_mm, "mm") },
  ];
  return html(
    "section",
    { class: "card replacement" },
    // Never green: a fit says nothing of the load.
    html("header", {}, html("h2", {}, code(ordered ?? model)), badge(isProbable ? t("probably this part: measure again") : (FITS[fit] ?? fit), fit === "near" ? "marginal" : "plain")),
    differences.length > 0 && table(t("Differences of {model}", { model }), columns, differences),
    noticeList(notices),
    html("p", { class: "row" }, evaluateLink(ordered ?? model), "·", partLink(model, ordered)),
  );
}
