// A slide from above, from the end and from the side, all to one scale.
import { badge, html, svg } from "./dom.js";
import { arrow, centreOfGravity, driveMark, endOn, label, line, pointMark } from "./drawing-symbols.js";
import { createPlacer } from "./label-placer.js";
import { figure } from "./numbers.js";

const [WIDTH, MOST_HEIGHT, MARGIN, FOOT] = [400, 230, 52, 16];
const [LONGEST_ARROW, SHORTEST_ARROW, LEAST_BEARING, BALLOON] = [42, 14, 4, 16];
const MOST_LABELS = 12;
const GRAVEST_LAST = ["marginal", "fail"];
// `across` runs to the right of the paper, or to the left where `sign` is −1. `eye` points at the reader.
const VIEWS = [
  { id: "above", title: "From above", across: 0, sign: 1, up: 1, eye: [0, 0, 1] },
  { id: "end", title: "From the end, looking along +x", across: 1, sign: -1, up: 2, eye: [-1, 0, 0] },
  { id: "side", title: "From the right side", across: 0, sign: 1, up: 2, eye: [0, -1, 0] },
];

const boundsOf = (places) => [Math.min, Math.max].map((extreme) => [0, 1, 2].map((axis) => extreme(...places.map((at) => at[axis]))));
const dot = (a, b) => a.reduce((sum, value, axis) => sum + value * b[axis], 0);
const moved = (at, by, times = 1) => at.map((value, axis) => value + times * by[axis]);
const textSize = (text) => [6.2 * text.length, 12];

export function slideDrawing(scene, pickedIndex, pick) {
  const others = [...scene.masses, ...scene.forces, ...scene.points].map(({ at }) => at);
  const bounds = boundsOf([[0, 0, 0], scene.drive, ...scene.bearings.flatMap(({ box }) => box), ...others]);
  const [long, wide, high] = moved(bounds[1], bounds[0], -1);
  const scale = Math.min((WIDTH - 2 * MARGIN) / Math.max(long, wide, 10), MOST_HEIGHT / Math.max(wide, high, 10));
  const drawn = (view) => html("figure", {}, html("figcaption", {}, view.title), drawView(scene, paperFor(view, bounds, scale), pickedIndex, pick));
  return html("div", { id: "slide-drawing", class: "pair" }, VIEWS.map(drawn), legend());
}

function paperFor(view, [low, high], scale) {
  const { across, sign, up } = view;
  const height = (high[up] - low[up]) * scale + 2 * MARGIN + FOOT;
  const direction = (vector) => [sign * vector[across], -vector[up]];
  const project = (at) => [WIDTH / 2 + sign * (at[across] - (low[across] + high[across]) / 2) * scale, MARGIN + (high[up] - at[up]) * scale];
  return { ...view, scale, height, direction, project, ...createPlacer(WIDTH, height - FOOT) };
}

function drawView(scene, paper, pickedIndex, pick) {
  // Shapes come first, so that the labels can keep clear of them.
  const frame = [tableOutline(scene.bearings, paper), axes(paper), scaleBar(paper), scene.gravity && gravity(scene.gravity, paper)];
  // A bearing that fails must not be hidden behind one that passes.
  const graver = (a, b) => GRAVEST_LAST.indexOf(a.verdict) - GRAVEST_LAST.indexOf(b.verdict);
  const inOrder = scene.bearings.toSorted((a, b) => graver(a, b) || dot(a.at, paper.eye) - dot(b.at, paper.eye));
  const bearings = inOrder.map((bearing) => bearingShape(bearing, paper));
  const strongest = Math.max(...scene.forces.map(({ kn }) => Math.hypot(...kn)));
  const named = [
    [drive(scene.drive, paper)],
    scene.masses.map(({ at, kg }) => symbol(centreOfGravity, paper.project(at), `${figure(kg, 5)} kg`, "strong", paper)),
    scene.forces.map((force) => forceArrow(force, strongest, paper)),
    scene.points.map(({ at, name }) => symbol(pointMark, paper.project(at), name.slice(0, 16), "", paper)),
  ];
  const balloons = scene.bearings.map((bearing, index) => balloon(bearing, index, index === pickedIndex, pick, paper));
  const labels = named.flatMap((kind) => kind.slice(0, MOST_LABELS)).map(({ at, text, kind, angle }) => label(kind, paper.place(at, textSize(text), angle), text));
  const attributes = { id: `slide-from-${paper.id}`, viewBox: `0 0 ${WIDTH} ${paper.height}`, role: "group", "aria-label": paper.title };
  return svg("svg", attributes, frame, named[0][0].shape, bearings, balloons, named.slice(1).flat().map(({ shape }) => shape), labels);
}

function rectangle(corners, paper, least) {
  const [a, b] = corners.map(paper.project);
  const [width, height] = [0, 1].map((axis) => Math.max(Math.abs(a[axis] - b[axis]), least));
  return { x: (a[0] + b[0] - width) / 2, y: (a[1] + b[1] - height) / 2, width, height };
}

/** The request does not give the table's shape, so it is drawn as a slab over its bearings. */
function tableOutline(bearings, paper) {
  const [low, high] = boundsOf(bearings.flatMap(({ box }) => box));
  const rim = 7 / paper.scale;
  return svg("rect", { class: "table faint", ...rectangle([[low[0] - rim, low[1] - rim, high[2]], moved(high, [rim, rim, rim])], paper, 0) });
}

function axes(paper) {
  const origin = paper.project([0, 0, 0]);
  const ends = [
    [paper.across, [paper.sign > 0 ? WIDTH - 18 : 18, origin[1]], [10 * paper.sign, 0]],
    [paper.up, [origin[0], 16], [0, -10]],
  ];
  return ends.map(([axis, end, beyond]) => {
    paper.reserve(moved(end, beyond, 0.5), [20, 20]);
    return [arrow("frame", origin, end), label("strong", moved(end, beyond), "xyz"[axis])];
  });
}

function scaleBar({ scale, height }) {
  const power = 10 ** Math.floor(Math.log10(100 / scale));
  const mm = [5, 2, 1].map((multiple) => multiple * power).find((length) => length * scale <= 100);
  return [svg("path", { class: "axis", d: `M4 ${height - 12}v6h${mm * scale}v-6` }), svg("text", { x: 10 + mm * scale, y: height - 5 }, `${figure(mm)} mm`)];
}

/** A vector's arrow and the place of its tip. One that is square to the paper is seen end on. */
function vectorSymbol(kind, from, vector, length, paper) {
  const onPaper = paper.direction(vector);
  const share = Math.hypot(...onPaper) / Math.hypot(...vector);
  if (share < 0.01) return { shape: endOn(kind, from, dot(vector, paper.eye) > 0), tip: from };
  const tip = moved(from, onPaper, Math.max(length * share, SHORTEST_ARROW) / Math.hypot(...onPaper));
  return { shape: arrow(kind, from, tip), tip };
}

function gravity(vector, paper) {
  const corner = [WIDTH - 24, 22];
  paper.reserve([WIDTH - 42, 22], [84, 44]);
  const isEndOn = Math.hypot(...paper.direction(vector)) < 0.01;
  const from = isEndOn ? corner : moved(corner, paper.direction(vector), -13);
  return [vectorSymbol("gravity", from, vector, 26, paper).shape, svg("text", { class: "end", x: WIDTH - 42, y: 26 }, "gravity")];
}

function bearingShape({ at, box, push, verdict, isV }, paper) {
  const outline = rectangle(box, paper, LEAST_BEARING);
  paper.reserve([outline.x + outline.width / 2, outline.y + outline.height / 2], [outline.width + 8, outline.height + 8]);
  if (!isV || paper.id !== "end") return svg("rect", { class: `bearing ${verdict}`, ...outline });
  const [along, down] = paper.direction(push).map((part) => part * Math.max(outline.width / 2, outline.height / 2, 6));
  const d = `M${along - down} ${down + along}L0 0L${along + down} ${down - along}`;
  return svg("path", { class: `bearing v ${verdict}`, d, transform: `translate(${paper.project(at)})` });
}

function balloon({ name, verdict, at, push, isCage, box }, index, isPicked, pick, paper) {
  const anchor = paper.project(isCage ? [box[0][0] + (box[1][0] - box[0][0]) / 6, at[1], at[2]] : moved(box[0], box[1]).map((sum) => sum / 2));
  const [across, down] = paper.direction(push);
  const outward = paper.id === "above" ? Math.atan2(at[1] >= 0 ? -1 : 1, 0) : Math.PI / 2;
  const spot = paper.place(anchor, [BALLOON, BALLOON], across ? Math.atan2(down, across) : outward);
  return svg(
    "g",
    { class: `balloon ${verdict}${isPicked ? " picked" : ""}`, role: "img", "data-bearing": index + 1, click: pick ? () => pick(index) : null },
    svg("title", {}, `${index + 1}. ${name}: ${verdict}`),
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
  const [x, y] = paper.project(at);
  if (paper.id === "end") return { ...symbol(driveMark, [x, y], "drive", "drive-text", paper), angle: Math.PI / 2 };
  paper.reserve([WIDTH / 2, y], [WIDTH, 1]);
  return { shape: line("drive", [6, y], [WIDTH - MARGIN + 14, y]), at: [20, y + 5], text: "drive", kind: "drive-text", angle: -Math.PI / 2 };
}

function forceArrow({ at, kn }, strongest, paper) {
  const from = paper.project(at);
  const { shape, tip } = vectorSymbol("force", from, kn, (LONGEST_ARROW * Math.hypot(...kn)) / strongest, paper);
  for (const share of [0, 0.33, 0.67, 1]) paper.reserve(moved(from, moved(tip, from, -1), share), [9, 9]);
  return { shape, at: tip, text: `${figure(Math.hypot(...kn))} kN`, kind: "force-text", angle: tip[0] < from[0] ? Math.PI : 0 };
}

function legend() {
  const entry = (shape, meaning) => html("li", {}, svg("svg", { viewBox: "-14 -8 28 16", "aria-hidden": "true" }, shape), meaning);
  return html(
    "ul",
    { class: "legend" },
    entry(centreOfGravity([0, 0]), "Centre of gravity"),
    entry(arrow("force", [-12, 0], [12, 0]), "Force, from where it acts, with its whole size"),
    entry([endOn("force", [-7, 0], true), endOn("force", [7, 0], false)], "Towards you, and away from you"),
    entry(line("drive", [-13, 0], [13, 0]), "Line of the drive"),
    entry(pointMark([0, 0]), "Point of deflection"),
    entry(svg("rect", { class: "table faint", x: -12, y: -4, width: 24, height: 8 }), "Table; its outline is only a sketch"),
    html("li", {}, "Bearings: ", ["pass", "marginal", "fail", "not rated"].map((verdict) => badge(verdict))),
  );
}
