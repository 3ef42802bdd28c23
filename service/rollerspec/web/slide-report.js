// The answer for a slide, on the screen and in print.
import { listAssumptions } from "./assumptions.js";
import { deflectionText, lifeText } from "./capped-figures.js";
import { checkTable, governingText, groupedNotices, WAY_OUT } from "./check-list.js";
import { badge, code, estimateMark, facts, html, noticeList, section, table, withUnit } from "./dom.js";
import { downloadButton, reportButton } from "./download.js";
import { atLeast, figure, rounded } from "./numbers.js";
import { printButton, stamp } from "./printing.js";
import { hasEstimatedFactor, stepTable } from "./sheet.js";
import { remedyTitle } from "./slide-changes.js";
import { cageCharts, cycleCharts } from "./slide-charts.js";
import { slideDrawing } from "./slide-drawing.js";
import { capacityLine, loadCaseSection } from "./slide-duty.js";
import { sceneOf, verdictOf } from "./slide-scene.js";
import { buildConditions, isLifeEstimated, shortestAsBuilt } from "./slide-summary.js";
import { converted, quantity } from "./units.js";
import { t, wordFor } from "./words.js";

const REASONS = { normal_grade: t("In normal grade"), one_model: t("One model throughout"), stiffer: t("Higher rigidity") };

export function slideReport({ request, slide, checks, form, parts, picked, actions, inputs }) {
  const { verdict, notices, bearings, order, alternatives } = slide;
  const remedyButton = (notice) => {
    const remedies = slide.remedies.filter((remedy) => (remedy.codes ? WAY_OUT : remedy.notice) === notice.code);
    return remedies.length > 0 && [" ", html("button", { type: "button", click: () => actions.useRemedies(remedies) }, remedyTitle(remedies))];
  };
  const onScreen = (...content) => html("div", { class: "screen-only" }, content);
  const pinButton = html("button", { type: "button", id: "pin-design", click: actions.pin }, t("Pin to compare"));
  const pdfButton = reportButton("download-pdf", (signal) => actions.fetchFile("pdf", signal));
  const { assumed, otherNotices } = listAssumptions(slide.assumptions, notices, form);
  const { findings, notes } = groupedNotices(otherNotices.filter(({ code }) => code !== "capacity_not_found"), checks, remedyButton);
  const governing = verdict === "unchecked" ? t("No requirement is stated. Under Requirements, specify a machine, a life or a static safety factor.") : governingText(checks, slide.governing_check);
  return html(
    "article",
    { id: "slide-report", class: "card" },
    html("header", {}, html("h2", {}, slide.reference ?? t("Unnamed slide")), html("div", { class: "row actions" }, pinButton, pdfButton, printButton())),
    html("p", { class: `verdict ${verdict}` }, badge(verdict), " ", governing),
    capacityLine(request, slide),
    findings,
    assumed,
    checkTable(checks, form),
    loadCaseSection(request, slide),
    html("p", { class: "aside" }, stamp(slide)),
    inputs,
    order.length > 0 && orderSection(slide, actions.fetchFile),
    section(t("To scale, as the machine stands"), slideDrawing(sceneOf(request, slide, parts), bearings.indexOf(picked), slide.balanced && actions.pick)),
    slide.build && buildConditions(slide),
    slide.balanced && [
      section(t("Bearings"), bearingTable(slide, picked, actions.pick), bearingNote(slide)),
      bearings.some(({ line_load }) => line_load) && section(t("Line load along each cage, in its worst phase"), cageCharts(bearings)),
      slide.slideways.length > 0 && section(t("Plain ways and gibs"), slidewayTable(slide)),
      section(t("Drive force and deflection"), largestFigures(slide), onScreen(phaseTable(slide))),
      onScreen(
        alternatives.length > 0 && section(t("Alternatives"), alternativeTable(alternatives, actions.useCodes)),
        section(t("Load over the cycle"), cycleCharts(slide)),
      ),
    ],
    notes,
    slide.not_covered.length > 0 && section(t("Not covered by the verdict"), html("ul", { class: "conditions" }, slide.not_covered.map((item) => html("li", {}, item)))),
    governingSteps(slide, picked),
  );
}

function largestFigures({ phases, points }) {
  const driveKn = Math.max(...phases.map((phase) => Math.abs(phase.drive_force_kn)));
  const deflection = ({ name, max_um }) => [`${t("Max. deflection")}: ${name}`, [deflectionText(max_um), estimateMark(true)]];
  return facts([[t("Max. drive force"), [quantity(driveKn, "kN", rounded), estimateMark(true)]], ...points.map(deflection)]);
}

const hasCage = (order) => order.some(({ kind }) => kind === "cage");
const force = (kn) => rounded(converted(kn, "kN"));

function governingSteps({ bearings, governing_life }, picked) {
  const bearing = shortestAsBuilt(bearings) ?? bearings.find(({ name }) => name === governing_life);
  if (!bearing?.evaluation || bearing === picked) return null;
  const title = t("Steps for the shortest life: {name}, {code}", bearing);
  return html("section", { class: "steps print-only" }, html("h3", {}, title), stepTable([...bearing.steps, ...bearing.evaluation.steps]));
}

function bearingTable({ bearings }, picked, pick) {
  const opener = (bearing) => {
    const index = bearings.indexOf(bearing);
    return html("button", { type: "button", id: `open-bearing-${index + 1}`, class: "link", click: () => pick(index) }, `${index + 1}. ${bearing.name}`);
  };
  const columns = [
    { title: t("Bearing"), cell: opener },
    { title: t("Code"), cell: (bearing) => code(bearing.code) },
    { title: t("Verdict"), cell: (bearing) => badge(verdictOf(bearing)) },
    { title: withUnit(t("Mean load"), "kN"), numeric: true, cell: (bearing) => [force(bearing.mean_kn), estimateMark(bearing.mean_estimated)] },
    { title: withUnit(t("Max. load"), "kN"), numeric: true, cell: (bearing) => force(bearing.max_kn) },
    { title: t("Life"), numeric: true, cell: (bearing) => bearing.evaluation && [lifeText(bearing.evaluation.life.hours, bearing.evaluation.life.km), estimateMark(isLifeEstimated(bearing))] },
    bearings.some(({ line_load }) => !line_load) && { title: [t("Life with height tolerances"), estimateMark(true)], numeric: true, cell: ({ as_built }) => as_built && lifeText(as_built.life_h, as_built.life_km) },
    { title: t("Static safety factor"), numeric: true, cell: ({ evaluation }) => evaluation && [atLeast(evaluation.static_safety.factor), estimateMark(hasEstimatedFactor(evaluation))] },
  ];
  return table(t("Bearings"), columns.filter(Boolean), bearings, (bearing) => ({ class: bearing === picked && "chosen" }));
}

function bearingNote({ verdict, bearings }) {
  if (verdict === "pass" || bearings.some((bearing) => verdictOf(bearing) === verdict)) {
    return html("p", { class: "aside screen-only" }, t("Pick a bearing for its calculation sheet."));
  }
  return html("p", { class: "notice warning" }, t("These verdicts cover only the nominal life and the static safety factor. The slide's verdict is {verdict}: see its checks.", { verdict: wordFor(verdict) }));
}

function slidewayTable({ slideways }) {
  const columns = [
    { title: t("Plain way"), cell: ({ name }) => name },
    { title: [withUnit(t("Max. load"), "kN"), estimateMark(true)], numeric: true, cell: ({ reactions_kn }) => force(Math.max(...reactions_kn)) },
    { title: [withUnit(t("Pressure"), "MPa"), estimateMark(true)], numeric: true, cell: ({ max_pressure_mpa }) => rounded(max_pressure_mpa) },
  ];
  return table(t("Plain ways and gibs"), columns, slideways);
}

const warningsOf = (line) => line.notices.filter(({ severity }) => severity !== "info").map((notice) => ({ ...notice, message: `${line.code}: ${notice.message}` }));

function orderSection({ order, verdict }, fetchFile) {
  const columns = [
    { title: t("Order code"), cell: (line) => code(line.code) },
    { title: t("Description"), cell: (line) => line.description },
    { title: t("Quantity"), numeric: true, cell: (line) => [line.quantity, line.quantity_inferred && [" ", badge(t("inferred"), "estimated")]] },
    hasCage(order) && { title: t("Joint plates"), numeric: true, cell: (line) => line.joint_plates },
    { title: withUnit(t("Mass"), "g"), numeric: true, cell: (line) => [figure(converted(line.mass_g, "g")), estimateMark(line.kind === "cage")] },
  ];
  const button = (format, title) => downloadButton(`download-${format}`, title, (signal) => fetchFile(format, signal));
  return section(
    t("Order list"),
    verdict !== "pass" && html("p", { class: `notice ${verdict === "fail" ? "error" : "warning"}` }, t("The slide does not pass its checks. Resolve them before you order.")),
    table(t("Order list"), columns.filter(Boolean), order),
    html("div", { class: "notes" }, noticeList(order.flatMap(warningsOf))),
    html("div", { class: "row screen-only" }, button("xlsx", t("Order as XLSX")), button("csv", t("Order as CSV")), button("dxf", t("Layout as DXF"))),
  );
}

function alternativeTable(alternatives, useCodes) {
  const columns = [
    { title: t("Reason"), cell: ({ reason }) => REASONS[reason] },
    { title: t("Parts"), cell: ({ order }) => order.map((line) => html("div", {}, `${line.quantity} × `, code(line.code))) },
    { title: t("Verdict"), cell: ({ verdict }) => badge(verdict) },
    { title: withUnit(t("Mass"), "g"), numeric: true, cell: ({ mass_g, order }) => [figure(converted(mass_g, "g")), estimateMark(hasCage(order))] },
    { title: html("span", { class: "visually-hidden" }, t("Action")), cell: ({ codes }) => html("button", { type: "button", click: () => useCodes(codes) }, t("Use these")) },
  ];
  return table(t("Alternatives"), columns, alternatives);
}

function phaseTable({ phases, points }) {
  const moved = (point) => ({
    title: [withUnit(`${point.name}: x, y, z`, "µm"), estimateMark(true)],
    numeric: true,
    cell: (phase) => [point.x_um, point.y_um, point.z_um].map((moves) => rounded(converted(Number(moves[phases.indexOf(phase)].toFixed(1)), "µm"))).join(" / "),
  });
  const columns = [
    { title: t("Phase"), cell: ({ name, load_case }) => [load_case, name].filter(Boolean).join(": ") },
    { title: withUnit(t("Distance"), "mm"), numeric: true, cell: (phase) => figure(converted(phase.distance_mm, "mm"), 4) },
    { title: [withUnit(t("Drive along +x"), "kN"), estimateMark(true)], numeric: true, cell: (phase) => force(phase.drive_force_kn) },
    ...points.map(moved),
  ];
  return [table(t("Phases"), columns, phases), html("p", { class: "aside" }, t("The friction coefficient is the highest of the catalog's range. Deflection is measured from the position at rest."))];
}
