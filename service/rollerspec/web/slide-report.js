// The answer for a slide, on the screen and in print.
import { badge, code, estimateMark, facts, html, noticeList, section, table, withUnit } from "./dom.js";
import { atLeast, figure, rounded } from "./numbers.js";
import { printButton, stamp } from "./printing.js";
import { hasEstimatedFactor } from "./sheet.js";
import { cageCharts, cycleCharts } from "./slide-charts.js";
import { slideDrawing } from "./slide-drawing.js";
import { saveOrder } from "./slide-files.js";
import { sceneOf, verdictOf } from "./slide-scene.js";

export function slideReport({ request, slide, parts, picked, pick, useCodes, inputs }) {
  const { verdict, notices, bearings, order, alternatives } = slide;
  const isGrave = ({ severity }) => severity !== "info";
  return html(
    "article",
    { id: "slide-report", class: "card" },
    html("header", {}, html("h2", {}, slide.reference ?? "Unnamed slide"), badge(verdict), printButton()),
    html("p", { class: "aside" }, stamp(slide.catalog_revision)),
    slide.balanced && headline(slide),
    verdict === "unchecked" && html("p", { class: "notice warning" }, "Nothing was judged. State a machine, a life or a safety under Requirements."),
    noticeList(notices.filter(isGrave)),
    section("To scale", slideDrawing(sceneOf(request, slide, parts), bearings.indexOf(picked), slide.balanced && pick)),
    slide.balanced && [
      section("Bearings", bearingTable(slide, picked, pick), bearingNote(slide)),
      order.length > 0 && orderSection(slide, parts),
      alternatives.length > 0 && section("Alternatives", alternativeTable(alternatives, useCodes)),
      bearings.some(({ line_load }) => line_load) && section("Load along each cage, in its worst phase", cageCharts(bearings)),
      section("Load over the cycle", cycleCharts(slide)),
      section("Drive force and deflection", phaseTable(slide)),
    ],
    noticeList(notices.filter((notice) => !isGrave(notice))),
    inputs,
  );
}

const isLifeEstimated = ({ evaluation, mean_estimated }) => mean_estimated || (evaluation && hasEstimatedFactor(evaluation));
const lifeOf = ({ life }) => (life.hours == null ? `${atLeast(life.km)} km` : `${atLeast(life.hours)} h`);
const hasCage = (order) => order.some(({ kind }) => kind === "cage");

function headline({ bearings, phases, points, governing_life, governing_safety }) {
  const [shortest, weakest] = [governing_life, governing_safety].map((name) => bearings.find((bearing) => bearing.name === name));
  const figures = [
    shortest && [`Shortest life, ${shortest.name}`, [lifeOf(shortest.evaluation), estimateMark(isLifeEstimated(shortest))]],
    weakest && [`Least safety fs, ${weakest.name}`, [atLeast(weakest.evaluation.static_safety.factor), estimateMark(hasEstimatedFactor(weakest.evaluation))]],
    ["Highest drive force", [`${rounded(Math.max(...phases.map((phase) => Math.abs(phase.drive_force_kn))))} kN`, estimateMark(true)]],
    points.length > 0 && ["Most deflection", [`${rounded(Math.max(...points.map((point) => point.max_um)))} µm`, estimateMark(true)]],
  ];
  return facts(figures, "headline");
}

function bearingTable({ bearings }, picked, pick) {
  const opener = (bearing) => {
    const index = bearings.indexOf(bearing);
    return html("button", { type: "button", id: `open-bearing-${index + 1}`, class: "link", click: () => pick(index) }, `${index + 1}. ${bearing.name}`);
  };
  const columns = [
    { title: "Bearing", cell: opener },
    { title: "Code", cell: (bearing) => [code(bearing.code), bearing.chosen && html("span", { class: "unit" }, " chosen")] },
    { title: "Verdict", cell: (bearing) => badge(verdictOf(bearing)) },
    { title: withUnit("Mean", "kN"), numeric: true, cell: (bearing) => [rounded(bearing.mean_kn), estimateMark(bearing.mean_estimated)] },
    { title: withUnit("Peak", "kN"), numeric: true, cell: (bearing) => rounded(bearing.max_kn) },
    { title: "Life", numeric: true, cell: (bearing) => bearing.evaluation && [lifeOf(bearing.evaluation), estimateMark(isLifeEstimated(bearing))] },
    { title: "Safety fs", numeric: true, cell: ({ evaluation }) => evaluation && [atLeast(evaluation.static_safety.factor), estimateMark(hasEstimatedFactor(evaluation))] },
  ];
  return table("Bearings", columns, bearings, (bearing) => ({ class: bearing === picked && "chosen" }));
}

function bearingNote({ verdict, bearings }) {
  if (verdict === "pass" || bearings.some((bearing) => verdictOf(bearing) === verdict)) {
    return html("p", { class: "aside screen-only" }, "Pick a bearing for its calculation sheet.");
  }
  return html("p", { class: "notice warning" }, `These verdicts are on life and safety alone. The slide's is ${verdict}, for the reason at the top.`);
}

function orderSection(slide, parts) {
  const columns = [
    { title: "Order code", cell: (line) => code(line.code) },
    { title: "Kind", cell: (line) => [line.kind.replace("_", " "), parts.get(line.code)?.mounting].filter(Boolean).join(", ") },
    { title: "Quantity", numeric: true, cell: (line) => [line.quantity, line.quantity_inferred && [" ", badge("inferred", "estimated")]] },
    hasCage(slide.order) && { title: "Joint plates", numeric: true, cell: (line) => line.joint_plates },
    { title: withUnit("Mass", "g"), numeric: true, cell: (line) => [figure(line.mass_g), estimateMark(line.kind === "cage")] },
  ];
  return section(
    "Order list",
    slide.verdict !== "pass" && html("p", { class: `notice ${slide.verdict === "fail" ? "error" : "warning"}` }, `The slide's verdict is ${slide.verdict}. Settle that before you order.`),
    table("Order list", columns.filter(Boolean), slide.order),
    noticeList([...parts.values()].flatMap(({ notices }) => notices.filter(({ severity }) => severity !== "info"))),
    html("p", {}, html("button", { type: "button", click: () => saveOrder(slide) }, "Download the order as CSV")),
  );
}

function alternativeTable(alternatives, useCodes) {
  const columns = [
    { title: "Parts", cell: ({ order }) => order.map((line) => html("div", {}, `${line.quantity} × `, code(line.code))) },
    { title: "Verdict", cell: ({ verdict }) => badge(verdict) },
    { title: withUnit("Mass", "g"), numeric: true, cell: ({ mass_g, order }) => [figure(mass_g), estimateMark(hasCage(order))] },
    { title: html("span", { class: "visually-hidden" }, "Action"), cell: ({ codes }) => html("button", { type: "button", click: () => useCodes(codes) }, "Use these") },
  ];
  return table("Alternatives", columns, alternatives);
}

function phaseTable({ phases, points }) {
  const moved = (point) => ({
    title: [withUnit(`${point.name}: x, y, z`, "µm"), estimateMark(true)],
    numeric: true,
    cell: (phase) => [point.x_um, point.y_um, point.z_um].map((moves) => rounded(moves[phases.indexOf(phase)])).join(" / "),
  });
  const columns = [
    { title: "Phase", cell: ({ name }) => name },
    { title: withUnit("Distance", "mm"), numeric: true, cell: (phase) => figure(phase.distance_mm, 4) },
    { title: [withUnit("Drive along +x", "kN"), estimateMark(true)], numeric: true, cell: (phase) => rounded(phase.drive_force_kn) },
    ...points.map(moved),
  ];
  return [table("Phases", columns, phases), html("p", { class: "aside" }, "Friction is taken at the top of the catalog's range. Deflection is from rest.")];
}
