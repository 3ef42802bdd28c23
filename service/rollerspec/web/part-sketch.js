// A part from above and from the end, drawn from its table. Only dimensions whose meaning is known are shown.
import { dimension } from "./dimension-lines.js";
import { html, section, svg } from "./dom.js";
import { shownUnit, statedFigure } from "./units.js";
import { t } from "./words.js";

/** @typedef {import("./types.js").ApiObject} ApiObject */
/** @typedef {(symbol: string) => number | undefined} Printed */

const [WIDTH, LEFT, TOP, MOST_LENGTH, MOST_WIDTH, GAP] = [460, 44, 34, 240, 130, 74];

/** @type {(kind: string, x: number, y: number, width: number, height: number) => SVGElement} */
const box = (kind, x, y, width, height) => svg("rect", { class: kind, x, y, width, height });

/** @type {(x: number, to: number, y: number, at: number, text: string) => SVGElement} */
const across = (x, to, y, at, text) => dimension([[x, y], [to, y]], [[x, at], [to, at]], text);

/** @type {(y: number, to: number, x: number, at: number, text: string) => SVGElement} */
const upright = (y, to, x, at, text) => dimension([[x, y], [x, to]], [[at, y], [at, to]], text);

/**
 * @param {ApiObject} part
 * @returns {HTMLElement}
 */
export function partSketch(part) {
  /** @type {ApiObject[]} */
  const dimensions = part.dimensions;
  /** @type {Printed} */
  const printed = (symbol) => dimensions.find((row) => row.symbol === symbol)?.value_mm;
  /** @type {(mm: number, ...symbols: string[]) => string} */
  const named = (mm, ...symbols) => `${symbols.find((symbol) => printed(symbol) === mm) ?? ""} ${statedFigure(mm, "mm")}`.trim();
  const scale = Math.min(MOST_LENGTH / part.length_mm, MOST_WIDTH / part.width_mm, 70 / part.height_mm);
  const [length, width, height] = [part.length_mm, part.width_mm, part.height_mm].map((mm) => mm * scale);
  const [middle, bottom, endLeft] = [TOP + width / 2, TOP + width, LEFT + length + GAP];
  const isCage = part.kind === "cage";
  const details = isCage ? cageDetails : part.kind === "block" ? blockDetails : () => [box("table", endLeft, TOP, height, width)];
  const drawing = svg(
    "svg",
    { id: "part-sketch", viewBox: `0 0 ${WIDTH} ${bottom + 40}`, role: "img", "aria-label": t("Sketch") },
    box(isCage ? "cage" : "table", LEFT, TOP, length, width),
    details({ part, printed, named, scale, length, width, height, middle, endLeft }),
    across(LEFT, LEFT + length, TOP, TOP - 14, named(part.length_mm, "L", "L1", "l")),
    upright(TOP, bottom, LEFT, LEFT - 16, named(part.width_mm, "W0", "b", "W1", "B")),
    across(endLeft, endLeft + height, TOP, TOP - 14, named(part.height_mm, "T", "Da", "h", "H1", "H")),
  );
  const caption = t("A simplified sketch from the catalog's dimensions, in {unit}. It is not THK's drawing.", { unit: shownUnit("mm").symbol });
  return section(t("Sketch"), drawing, html("p", { class: "aside" }, caption));
}

/**
 * @typedef {object} Sheet The part's length, width and height are those on the paper.
 * @property {ApiObject} part
 * @property {Printed} printed
 * @property {(mm: number, ...symbols: string[]) => string} named
 * @property {number} scale
 * @property {number} length
 * @property {number} width
 * @property {number} height
 * @property {number} middle
 * @property {number} endLeft
 */

/** @param {Sheet} sheet */
function cageDetails({ part, printed, named, scale, length, width, height, middle, endLeft }) {
  const [pitchMm, rollerMm, rows] = [printed("P"), printed("B"), part.roller_rows ?? 1];
  const strip = box("cage", endLeft + height / 4, TOP, height / 2, width);
  if (!pitchMm || !rollerMm || !part.rollers_per_row) return [strip];
  // A V cage's table gives the width of one leg, so one row is drawn.
  const [pitch, roller] = [pitchMm * scale, rollerMm * scale];
  const first = LEFT + (length - pitch * (part.rollers_per_row - 1)) / 2;
  return [
    Array.from({ length: part.rollers_per_row }, (_, index) => box("roller", first + index * pitch - height / 2, middle - roller / 2, height, roller)),
    strip,
    box("roller", endLeft, middle - roller / 2, height, roller),
    across(first + pitch, first + 2 * pitch, middle, TOP + width + 26, named(pitchMm, "P")),
    upright(middle - roller / 2, middle + roller / 2, endLeft + height, endLeft + height + 24, named(rollerMm, "B")),
    rows > 1 && svg("text", { class: "end", x: LEFT + length, y: TOP + width + 24 }, t("One of {count} rows", { count: rows })),
  ];
}

/** @param {Sheet} sheet */
function blockDetails({ printed, named, scale, length, width, height, middle, endLeft }) {
  const [bodyMm, alongMm, acrossMm] = ["W1", "l1", "B"].map(printed);
  const body = bodyMm ? bodyMm * scale : width;
  const shapes = [
    box("bed", LEFT, middle - body / 2, length, body),
    box("table", endLeft, TOP, height, width),
    box("bed", endLeft, middle - body / 2, height, body),
    bodyMm && body < width && upright(middle - body / 2, middle + body / 2, endLeft + height, endLeft + height + 24, named(bodyMm, "W1")),
  ];
  if (!alongMm || !acrossMm) return shapes;
  const [xs, ys] = [[LEFT + length / 2, alongMm], [middle, acrossMm]].map(([centre, mm]) => [centre - (mm * scale) / 2, centre + (mm * scale) / 2]);
  return [
    shapes,
    xs.map((cx) => ys.map((cy) => svg("circle", { class: "roller", cx, cy, r: 4 }))),
    across(xs[0], xs[1], ys[1], TOP + width + 26, named(alongMm, "l1")),
    upright(ys[0], ys[1], xs[1], LEFT + length + 24, named(acrossMm, "B")),
  ];
}
