// One part: its figures, what goes with it, and how to mount it.
import { addressOf } from "./address.js";
import { call, fetchPart, newestOnly } from "./api.js";
import { code, facts, fill, html, noticeList, partLink, problemLine, section, table, withUnit } from "./dom.js";
import { exact, figure } from "./numbers.js";

const view = document.getElementById("part-view");
const run = newestOnly((problem) => fill(view, problemLine(problem)));

export function openPart(inputs) {
  fill(view);
  run(async (signal) => {
    const part = await fetchPart(inputs.get("model") ?? "", { signal });
    const pinned = { query: { revision: part.catalog_revision }, signal };
    const [family, ...accessories] = await Promise.all([
      call(`v1/catalog/families/${part.family}`, pinned),
      ...(part.accessories ?? []).map((model) => fetchPart(model, pinned)),
    ]);
    fill(view, content(part, family, accessories));
    scrollTo(0, 0);
  });
}

const stated = (name, value, unit = "") => value != null && [name, typeof value === "number" ? `${exact(value)} ${unit}` : value];
const links = (name, models) => models && [name, models.length > 0 ? models.map((model) => html("div", {}, partLink(model))) : "None listed"];
const bullets = (notes) => html("ul", {}, notes.map(({ text }) => html("li", {}, text)));

function content(part, { series, accuracy_classes: classes, design_data: design }, accessories) {
  const ofUnit = part.kind === "cage" ? ` of one ${exact(part.length_mm)} mm unit` : "";
  const ofKind = (kind) => part.accessories && accessories.filter((item) => item.kind === kind).map(({ model }) => model);
  const topics = Map.groupBy(design.notes, ({ topic }) => topic);
  const dimensions = [
    { title: "Symbol", cell: ({ symbol }) => html("strong", {}, symbol) },
    { title: "Dimension", cell: ({ name }) => name },
    { title: withUnit("Value", "mm"), numeric: true, cell: ({ value_mm }) => exact(value_mm) },
  ];
  const tolerances = [
    { title: "Symbol", cell: ({ symbol }) => symbol ?? "none" },
    { title: "Grade", cell: ({ grade }) => grade },
    { title: withUnit("From", "µm"), numeric: true, cell: ({ lower_um }) => exact(lower_um) },
    { title: withUnit("To", "µm"), numeric: true, cell: ({ upper_um }) => exact(upper_um) },
  ];
  const particulars = [
    stated("Way", part.way && { flat: "Flat", v: "V" }[part.way]),
    stated("Roller diameter", part.roller_diameter_mm, "mm"),
    stated(`Rollers in a row${ofUnit}`, part.rollers_per_row),
    stated("Rows of rollers", part.roller_rows),
    stated("Units are joined by", part.joining?.replaceAll("_", " ")),
    stated("Mounting", part.mounting),
    stated("Bolt", part.bolt),
    stated("Body width, lower tolerance", part.body_width_lower_tolerance_mm, "mm"),
    part.recommended_preload_kn != null && ["Recommended preload", `${figure(part.recommended_preload_kn)} kN, ${exact(100 * design.recommended_preload_ratio)} % of C`],
    stated("Spring constant", part.spring_constant_kn_per_mm, "kN/mm"),
    links("Partners for the other way", part.partners),
    links("Fixtures", ofKind("fixture")),
    links("Spring pads", ofKind("spring_pad")),
    links("For the roller", part.supported_roller && [part.supported_roller]),
  ];
  return [
    html("header", {}, html("h2", {}, code(part.model)), part.family !== "accessory" && html("a", { href: addressOf("evaluate", { code: part.model }) }, "Evaluate this part")),
    html("p", {}, series.find((row) => row.series === part.series)?.description),
    facts([stated(`C${ofUnit}`, part.dynamic_rating_kn, "kN"), stated(`C0${ofUnit}`, part.static_rating_kn, "kN"), stated("Highest load", part.max_load_kn, "kN"), stated(`Mass${ofUnit}`, part.mass_g, "g")], "headline"),
    noticeList(part.notices),
    facts(particulars),
    html(
      "div",
      { class: "pair" },
      section("Dimensions", table("Dimensions", dimensions, part.dimensions)),
      html(
        "div",
        {},
        section("Mounting and its tolerances", bullets(topics.get("mounting") ?? [])),
        classes.length > 0 && section(`Tolerance of the ${part.kind === "cage" ? "roller diameter" : "height"}`, table("Accuracy classes", tolerances, classes)),
        [...topics].map(([topic, notes]) => topic !== "mounting" && html("details", {}, html("summary", { class: "topic" }, topic), bullets(notes))),
      ),
    ),
    html("p", { class: "aside" }, `${part.source} (${part.source_standing}). Catalog revision ${part.catalog_revision}.`),
  ];
}
