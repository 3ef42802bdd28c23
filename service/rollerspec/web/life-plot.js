// Life against load on logarithmic axes, with the working point and the required life.
import { hoursText, travelText } from "./capped-figures.js";
import { svg } from "./dom.js";
import { figure } from "./numbers.js";
import { converted, quantity, shownUnit } from "./units.js";
import { t } from "./words.js";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [380, 250, 72, 366, 22, 208];
const API_LOAD_RANGE_KN = [1e-6, 1e6];

export const plottedLoads = (workingKn) =>
  Array.from({ length: 13 }, (_, step) => workingKn * 3 ** ((step - 6) / 6)).filter(
    (load) => load >= API_LOAD_RANGE_KN[0] && load <= API_LOAD_RANGE_KN[1],
  );

const logScale = (low, high, from, to) => (value) => from + ((to - from) * Math.log(value / low)) / Math.log(high / low);

function ticks(low, high, multiples) {
  const values = [];
  for (let power = Math.floor(Math.log10(low)); 10 ** power <= high; power++) {
    values.push(...multiples.map((multiple) => multiple * 10 ** power));
  }
  return values.filter((value) => value >= low && value <= high);
}

export function lifePlot(evaluation, curve, requirements) {
  const inHours = evaluation.life.hours != null && !(requirements.min_life_km && !requirements.min_life_h);
  const [unit, field, required] = inHours ? ["h", "hours", requirements.min_life_h] : ["km", "km", requirements.min_life_km];
  const points = curve.filter(Boolean).map(({ load, life, notices }) => ({
    load: converted(load.mean_kn, "kN"),
    life: life[field],
    outOfRange: notices.some(({ code }) => code === "life_formula_range"),
  }));
  // A logarithmic axis has no place for a life of 0.
  if (points.length < 2 || !points.every(({ life }) => life > 0)) return null;
  const [first, last] = [points[0], points.at(-1)];
  const x = logScale(first.load, last.load, LEFT, RIGHT);
  const y = logScale(last.life, first.life, BOTTOM, TOP);
  const line = (shown, kind) => svg("polyline", { class: kind, points: shown.map((p) => `${x(p.load)},${y(p.life)}`).join(" ") });
  const [load, life] = [converted(evaluation.load.mean_kn, "kN"), evaluation.life[field]];
  const caption = `${quantity(evaluation.load.mean_kn, "kN")}, ${inHours ? hoursText(life) : travelText(evaluation.life.hours, life)}`;

  return svg(
    "svg",
    { id: "life-plot", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": `${t("Life against load")}: ${caption}` },
    ticks(first.load, last.load, [1, 2, 3, 5]).map((value) => [
      svg("line", { class: "grid", x1: x(value), x2: x(value), y1: TOP, y2: BOTTOM }),
      svg("text", { class: "middle", x: x(value), y: BOTTOM + 16 }, figure(value)),
    ]),
    ticks(last.life, first.life, [1]).map((value) => [
      svg("line", { class: "grid", x1: LEFT, x2: RIGHT, y1: y(value), y2: y(value) }),
      svg("text", { class: "end", x: LEFT - 6, y: y(value) + 4 }, figure(value)),
    ]),
    svg("path", { class: "axis", d: `M${LEFT} ${TOP}V${BOTTOM}H${RIGHT}` }),
    svg("text", { class: "middle", x: (LEFT + RIGHT) / 2, y: HEIGHT - 6 }, `${t("Load with preload")}, ${shownUnit("kN").symbol}`),
    svg("text", { class: "end", x: LEFT - 6, y: 11 }, `${t("Life")}, ${unit}`),
    points.some((p) => p.outOfRange) && svg("text", { class: "end", x: RIGHT, y: 11 }, t("dotted: outside the formula's range")),
    required >= last.life && required <= first.life && [
      svg("line", { class: "limit", x1: LEFT, x2: RIGHT, y1: y(required), y2: y(required) }),
      svg("text", { class: "limit-text", x: LEFT + 6, y: y(required) + 14 }, t("required: {life}", { life: `${figure(required, 7)} ${unit}` })),
    ],
    line(points, "curve dotted"),
    line(points.filter((p) => !p.outOfRange), "curve"),
    svg("circle", { class: "point", cx: x(load), cy: y(life), r: 5 }),
    svg("text", { class: "strong", x: x(load) + 7, y: y(life) - 9 }, caption),
  );
}
