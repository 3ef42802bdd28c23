// One part: its figures, what goes with it, and how to mount it.
import { call, fetchPart } from "./api.js";
import { badge, code, evaluateLink, facts, html, noticeList, partLink, section, table, withUnit } from "./dom.js";
import { exact } from "./numbers.js";
import { partSketch } from "./part-sketch.js";
import { createRequest } from "./request-state.js";
import { pinnedNote } from "./revisions.js";
import { quantity, statedFigure, statedQuantity } from "./units.js";
import { t, wordFor } from "./words.js";

const TOPICS = {
  caution: t("Caution"),
  handling: t("Handling"),
  lubrication: t("Lubrication"),
  preload: t("Preload"),
  protection: t("Protection"),
  raceway: t("Raceway"),
  standard: t("Standard"),
};
const request = createRequest(document.getElementById("part-view"), { waiting: t("Loading…") });

export function openPart(inputs) {
  request.clear();
  return request.run(async (signal) => {
    const revision = inputs?.get("revision");
    const part = await fetchPart(inputs?.get("model") ?? "", { query: { revision }, signal });
    const pinned = { query: { revision: part.catalog_revision }, signal };
    const [family, ...accessories] = await Promise.all([
      call(`v1/catalog/families/${part.family}`, pinned),
      ...(part.accessories ?? []).map((model) => fetchPart(model, pinned)),
    ]);
    return { content: [await pinnedNote(revision, signal), content(part, family, accessories, inputs.get("code"))], afterwards: () => scrollTo(0, 0) };
  });
}

const stated = (name, value, unit = "") => value != null && [name, typeof value === "number" ? statedQuantity(value, unit) : value];
const links = (name, models) => models && [name, models.length > 0 ? models.map((model) => html("div", {}, partLink(model))) : t("None available")];
const bullets = (notes) => html("ul", {}, notes.map(({ text }) => html("li", {}, text)));

function content(part, { series, accuracy_classes: classes, design_data: design }, accessories, orderCode) {
  const ofUnit = (name) => (part.kind === "cage" ? t("{name} of one {length} unit", { name, length: statedQuantity(part.length_mm, "mm") }) : name);
  const ofKind = (kind) => part.accessories && accessories.filter((item) => item.kind === kind).map(({ model }) => model);
  const topics = Map.groupBy(design.notes, ({ topic }) => topic);
  const dimensions = [
    { title: t("Symbol"), cell: ({ symbol }) => html("strong", {}, symbol) },
    { title: t("Dimension"), cell: ({ name }) => name },
    { title: withUnit(t("Value"), "mm"), numeric: true, cell: ({ value_mm }) => statedFigure(value_mm, "mm") },
  ];
  const tolerances = [
    { title: t("Symbol"), cell: ({ symbol }) => symbol ?? t("none") },
    { title: t("Grade"), cell: ({ grade }) => wordFor(grade) },
    { title: withUnit(t("From"), "µm"), numeric: true, cell: ({ lower_um }) => statedFigure(lower_um, "µm") },
    { title: withUnit(t("Up to"), "µm"), numeric: true, cell: ({ upper_um }) => statedFigure(upper_um, "µm") },
  ];
  const particulars = [
    stated(t("Status"), wordFor(part.status)),
    links(t("Successor"), part.successor && [part.successor]),
    stated(t("Guideway type"), part.way && { flat: t("Flat surface"), v: t("90° V surface") }[part.way]),
    stated(t("Roller diameter"), part.roller_diameter_mm, "mm"),
    stated(ofUnit(t("Rollers per row")), part.rollers_per_row),
    stated(t("Rows of rollers"), part.roller_rows),
    stated(t("Units are joined by"), part.joining && wordFor(part.joining)),
    stated(t("Mounting"), part.mounting),
    stated(t("Bolt"), part.bolt),
    stated(t("Body width, lower tolerance"), part.body_width_lower_tolerance_mm, "mm"),
    part.recommended_preload_kn != null && [t("Recommended preload"), `${quantity(part.recommended_preload_kn, "kN")}, ${exact(100 * design.recommended_preload_ratio)} ${t("% of C")}`],
    stated(t("Spring constant"), part.spring_constant_kn_per_mm, "kN/mm"),
    links(t("Cages for the other guideway"), part.partners),
    links(t("Fixtures"), ofKind("fixture")),
    links(t("Spring pads"), ofKind("spring_pad")),
    links(t("For the roller"), part.supported_roller && [part.supported_roller]),
  ];
  return [
    html("header", {}, html("h2", {}, code(part.model)), part.status === "discontinued" && badge(part.status), part.family !== "accessory" && evaluateLink(orderCode ?? part.model)),
    html("p", {}, series.find((row) => row.series === part.series)?.description),
    facts([stated(ofUnit("C"), part.dynamic_rating_kn, "kN"), stated(ofUnit("C0"), part.static_rating_kn, "kN"), stated(t("Max. permissible load"), part.max_load_kn, "kN"), stated(ofUnit(t("Mass")), part.mass_g, "g")], "headline"),
    noticeList(part.notices),
    facts(particulars),
    html(
      "div",
      { class: "pair" },
      html("div", {}, partSketch(part), section(t("Dimensions"), table(t("Dimensions"), dimensions, part.dimensions))),
      html(
        "div",
        {},
        section(t("Mounting and its tolerances"), bullets(topics.get("mounting") ?? [])),
        classes.length > 0 && section(part.kind === "cage" ? t("Tolerance of the roller diameter") : t("Tolerance of the height"), table(t("Accuracy grades"), tolerances, classes)),
        [...topics].map(([topic, notes]) => topic !== "mounting" && html("details", {}, html("summary", { class: "topic" }, TOPICS[topic] ?? topic), bullets(notes))),
      ),
    ),
    html("p", { class: "aside" }, `${part.source} (${part.source_standing}). ${t("Catalog revision {revision}.", { revision: part.catalog_revision })}`),
  ];
}
