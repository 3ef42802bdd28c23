// A slide in three views, all to one scale.
import { dimension } from "./dimension-lines.js";
import { badge, html, svg } from "./dom.js";
import { arrow, centreOfGravity, driveMark, endOn, label, line, pointMark } from "./drawing-symbols.js";
import { figure } from "./numbers.js";
import { boundsOf, dot, moved, papersFor, WIDTH } from "./slide-paper.js";
import { quantity, shownUnit, statedQuantity } from "./units.js";
import { t, wordFor } from "./words.js";

const [LONGEST_ARROW, SHORTEST_ARROW, LEAST_BEARING, BALLOON, DIMENSION_STEP] = [42, 14, 4, 15, 14];
const MOST_LABELS = 12;
const GRAVEST_LAST = ["marginal", "fail"];

const textSize = (text) => [[...text].reduce((width, letter) => width + (letter > "\u2e80" ? 11 : 6.2), 0), 12];
const unitVector = (along) => [0, 1, 2].map((axis) => Number(axis === along));

export function slideDrawing(scene, pickedIndex, pick) {
  const others = [...scene.masses, ...scene.forces, ...scene.points, ...scene.balancers].map(({ at }) => at);
  const bounds = boundsOf([[0, 0, 0], scene.drive, ...scene.table, ...scene.bed.flat(), ...scene.bearings.flatMap(({ box }) => box), ...scene.paths.flat(), ...others]);
  const drawn = (paper) => html("figure", {}, html("figcaption", {}, paper.title), drawView(scene, { ...paper, bounds }, pickedIndex, pick));
  return html("div", { id: "slide-drawing", class: "pair" }, papersFor(bounds, scene.gravity).map(drawn), legend(scene));
}

function drawView(scene, paper, pickedIndex, pick) {
  // Shapes come first, so that the labels can keep clear of them.
  const slab = (kind, box, least) => svg("polygon", { class: kind, points: paper.outline(box, least).join(" ") });
  const frame = [
    scene.bed.map((box) => slab("bed faint", box)),
    slab("table faint", scene.table),
    scene.slideways.map((box) => slab("slideway", box, 3)),
    dimensions(scene, paper),
    axes(paper),
    scaleBar(paper),
    scene.gravity && gravity(scene.gravity, paper),
  ];
  // A bearing that fails must not be hidden behind one that passes.
  const graver = (a, b) => GRAVEST_LAST.indexOf(a.verdict) - GRAVEST_LAST.indexOf(b.verdict);
  const inOrder = scene.bearings.toSorted((a, b) => graver(a, b) || dot(a.at, paper.eye) - dot(b.at, paper.eye));
  const bearings = inOrder.map((bearing) => bearingShape(bearing, paper));
  const strongest = Math.max(...scene.forces.map(({ kn }) => Math.hypot(...kn)));
  const paths = scene.paths.map((ends) => pathShape(ends.map(paper.project), paper));
  const named = [
    [drive(scene.drive, paper)],
    scene.masses.map(({ at, kg }) => symbol(centreOfGravity, paper.project(at), statedQuantity(kg, "kg"), "strong", paper)),
    scene.forces.map((force) => forceArrow(force, strongest, paper)),
    scene.balancers.map((balancer) => balancerArrow(balancer, paper)),
    scene.points.map(({ at, name }) => symbol(pointMark, paper.project(at), name.slice(0, 16), "", paper)),
  ];
  // Of those that stand behind each other, only the one in front is numbered. Every number is in the first view.
  const spotOf = ({ box }) => String(paper.project(moved(box[0], box[1])).map(Math.round));
  const inFront = new Set(new Map(inOrder.map((bearing) => [spotOf(bearing), bearing])).values());
  const balloons = scene.bearings.map((bearing, index) => (paper.id === "above" || inFront.has(bearing) || index === pickedIndex) && balloon(bearing, index, index === pickedIndex, pick, paper));
  const labels = named.flatMap((kind) => kind.slice(0, MOST_LABELS)).map(({ at, text, kind, angle }) => label(kind, paper.place(at, textSize(text), angle), text));
  const attributes = { id: `slide-from-${paper.id}`, viewBox: `0 0 ${WIDTH} ${paper.height}`, role: "group", "aria-label": paper.title };
  return svg("svg", attributes, frame, named[0][0].shape, bearings, paths, balloons, named.slice(1).flat().map(({ shape }) => shape), labels);
}

function reserveLine([from, to], thickness, paper) {
  const steps = Math.ceil(Math.hypot(...moved(to, from, -1)) / 12) || 1;
  for (let step = 0; step <= steps; step++) paper.reserve(moved(from, moved(to, from, -1), step / steps), [thickness, thickness]);
}

/** Those along x stand beside the side view, and the span beside the other two. */
function dimensions(scene, paper) {
  const shown = scene.dimensions.filter(({ axis }, index) => paper.axes.includes(axis) && (paper.id === "side" || index < 2));
  return shown.map(({ axis, from, to, text }, index) => {
    const aside = paper.axes.find((other) => other !== axis);
    const row = shown.slice(0, index).filter((other) => other.axis === axis).length;
    const offset = paper.bounds[0][aside] - (DIMENSION_STEP * (row + 1.5)) / paper.scale;
    const [measured, ends] = [from[aside], offset].map((level) => [from, to].map((at) => paper.project(at.with(aside, level))));
    reserveLine(ends, 20, paper);
    return dimension(measured, ends, text);
  });
}

/** The frame's directions stand in a corner, clear of the machine. The cross marks its origin. */
function axes(paper) {
  const [corner, [x, y]] = [[30, 30], paper.project([0, 0, 0])];
  const arrows = paper.axes.map((axis) => {
    const direction = paper.direction(unitVector(axis));
    for (const reach of [6, 22]) paper.reserve(moved(corner, direction, reach), [14, 14]);
    return [arrow("frame", corner, moved(corner, direction, 17)), label("strong", moved(corner, direction, 24), "xyz"[axis])];
  });
  return [arrows, svg("path", { class: "axis origin", d: "M-5 0H5M0 -5V5", transform: `translate(${x},${y})` })];
}

function scaleBar({ scale, height }) {
  const perUnit = scale * shownUnit("mm").size;
  const power = 10 ** Math.floor(Math.log10(100 / perUnit));
  const units = [5, 2, 1].map((multiple) => multiple * power).find((length) => length * perUnit <= 100);
  const text = `${figure(units)} ${shownUnit("mm").symbol}`;
  return [svg("path", { class: "axis", d: `M4 ${height - 12}v6h${units * perUnit}v-6` }), svg("text", { x: 10 + units * perUnit, y: height - 5 }, text)];
}

/** A vector's arrow and the place of its tip. One that is square to the paper is seen end on. */
function vectorSymbol(kind, from, vector, length, paper) {
  const onPaper = paper.direction(vector);
  const share = Math.hypot(...onPaper) / Math.hypot(...vector);
  if (share < 0.01) return { shape: endOn(kind, from, dot(vector, paper.eye) > 0), tip: from };
  const tip = moved(from, onPaper, Math.max(length * share, SHORTEST_ARROW) / Math.hypot(...onPaper));
  reserveLine([from, tip], 10, paper);
  return { shape: arrow(kind, from, tip), tip };
}

function gravity(vector, paper) {
  const corner = [WIDTH - 14, 18];
  paper.reserve([WIDTH - 40, 18], [80, 36]);
  const isEndOn = Math.hypot(...paper.direction(vector)) < 0.01;
  const from = isEndOn ? corner : moved(corner, paper.direction(vector), -13);
  return [vectorSymbol("gravity", from, vector, 26, paper).shape, svg("text", { class: "end", x: WIDTH - 26, y: 22 }, t("gravity"))];
}

function bearingShape({ at, box, push, verdict, isV }, paper) {
  const outline = paper.outline(box, LEAST_BEARING);
  const [low, high] = boundsOf(outline);
  const size = moved(high, low, -1);
  paper.reserve(moved(low, size, 0.5), moved(size, [8, 8]));
  if (!isV || paper.id !== "end") return svg("polygon", { class: `bearing ${verdict}`, points: outline.join(" ") });
  const [along, down] = paper.direction(push).map((part) => part * Math.max(size[0] / 2, size[1] / 2, 6));
  const d = `M${along - down} ${down + along}L0 0L${along + down} ${down - along}`;
  return svg("path", { class: `bearing v ${verdict}`, d, transform: `translate(${paper.project(at)})` });
}

function pathShape(ends, paper) {
  if (Math.hypot(...moved(ends[1], ends[0], -1)) < 1) return null;
  reserveLine(ends, 5, paper);
  return svg("g", { class: "load-path" }, line("", ...ends), ends.map(([cx, cy]) => svg("circle", { cx, cy, r: 2.2 })));
}

function balloon({ name, verdict, at, isCage, box }, index, isPicked, pick, paper) {
  const anchor = paper.project(isCage ? [box[0][0] + (box[1][0] - box[0][0]) / 4, at[1], at[2]] : moved(box[0], box[1]).map((sum) => sum / 2));
  const [across, down] = moved(anchor, paper.project([0, 0, 0]), -1);
  const spot = paper.place(anchor, [BALLOON, BALLOON], Math.atan2(down, across));
  return svg(
    "g",
    { class: `balloon ${verdict}${isPicked ? " picked" : ""}`, role: "img", "data-bearing": index + 1, click: pick ? () => pick(index) : null },
    svg("title", {}, `${index + 1}. ${name}: ${wordFor(verdict)}`),
    line("leader", anchor, spot),
    svg("circle", { cx: spot[0], cy: spot[1], r: BALLOON / 2 }),
    svg("text", { class: "middle", x: spot[0], y: spot[1] + 3.5 }, index + 1),
  );
}

function symbol(draw, at, text, kind, paper) {
  paper.reserve(at, [12, 12]);
  return { shape: draw(at), at, text, kind, angle: -Math.PI / 6 };
}

function drive(at, paper) {
  if (paper.id === "end") return { ...symbol(driveMark, paper.project(at), t("drive"), "drive-text", paper), angle: Math.PI / 2 };
  const ends = paper.bounds.map(([x], side) => paper.project([x + ((side - 0.5) * 24) / paper.scale, at[1], at[2]]));
  reserveLine(ends, 2, paper);
  const [across, down] = paper.direction([1, 0, 0]);
  return { shape: line("drive", ...ends), at: ends[1], text: t("drive"), kind: "drive-text", angle: Math.atan2(down, across) };
}

function forceArrow({ at, kn, isReversing }, strongest, paper) {
  const from = paper.project(at);
  const length = (LONGEST_ARROW * Math.hypot(...kn)) / strongest;
  const { shape, tip } = vectorSymbol("force", from, kn, length, paper);
  const reversed = isReversing && vectorSymbol("force reversed", from, [-kn[0], -kn[1], kn[2]], length, paper).shape;
  return { shape: [reversed, shape], at: tip, text: quantity(Math.hypot(...kn), "kN"), kind: "force-text", angle: tip[0] < from[0] ? Math.PI : 0 };
}

function balancerArrow({ at, kg, kn }, paper) {
  const { shape, tip } = vectorSymbol("balancer", paper.project(at), [1, 0, 0], 30, paper);
  return { shape, at: tip, text: kg ? statedQuantity(kg, "kg") : quantity(kn, "kN"), kind: "balancer-text", angle: 0 };
}

function legend({ forces, paths, balancers, points, slideways }) {
  const entry = (shape, meaning) => html("li", {}, svg("svg", { viewBox: "-14 -8 28 16", "aria-hidden": "true" }, shape), meaning);
  const bar = (kind) => svg("rect", { class: kind, x: -12, y: -4, width: 24, height: 8 });
  return html(
    "ul",
    { class: "legend" },
    entry(centreOfGravity([0, 0]), t("Centre of gravity")),
    forces.length > 0 && entry(arrow("force", [-12, 0], [12, 0]), t("Force, from its point of application, with its magnitude")),
    forces.some(({ isReversing }) => isReversing) && entry(arrow("force reversed", [12, 0], [-12, 0]), t("The same force, in its alternate direction")),
    paths.length > 0 && entry(svg("g", { class: "load-path" }, line("", [-13, 0], [13, 0])), t("Path of a moving load")),
    balancers.length > 0 && entry(arrow("balancer", [-12, 0], [12, 0]), t("Balancer")),
    entry([endOn("gravity", [-7, 0], true), endOn("gravity", [7, 0], false)], t("Towards you, and away from you")),
    entry(line("drive", [-13, 0], [13, 0]), t("Line of the drive")),
    points.length > 0 && entry(pointMark([0, 0]), t("Point of deflection")),
    slideways.length > 0 && entry(bar("slideway"), t("Plain way")),
    entry(bar("table faint"), t("Table at mid-stroke; its outline is only a sketch")),
    entry(bar("bed faint"), t("Bed; its outline is only a sketch")),
    html("li", {}, `${t("Bearings")}: `, ["pass", "marginal", "fail", "not rated"].map((verdict) => badge(verdict))),
  );
}
