// The line load along each cage, and each bearing's load over the cycle. Charts of one kind share their scale.
import { html, svg } from "./dom.js";
import { figure, rounded } from "./numbers.js";
import { converted, quantity, shownUnit } from "./units.js";
import { t } from "./words.js";

const NEWTONS_IN_KN = 1000;

const linear = (low, high, from, to) => (value) => from + ((to - from) * (value - low)) / (high - low || 1);
const long = (mm) => quantity(mm, "mm", (shown) => figure(shown, 5));
const range = (from, to, unit) => `${t("{from} to {to}", { from: rounded(from), to: rounded(to) })} ${shownUnit(unit).symbol}`;
const highest = (values) => values.reduce((most, value) => Math.max(most, value), 0);

function chart({ width, height, title, said, points, most, marks }) {
  const [left, right, top, bottom] = [40, width - 8, 10, height - 18];
  const x = linear(points[0][0], points.at(-1)[0], left, right);
  const y = linear(0, most, bottom, top);
  const line = points.map(([along, load]) => `${x(along)},${y(load)}`).join(" ");
  const drawing = svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${title}: ${said}` },
    svg("line", { class: "grid", x1: left, x2: right, y1: top, y2: top }),
    svg("polygon", { class: "area", points: `${left},${bottom} ${line} ${right},${bottom}` }),
    svg("polyline", { class: "curve", points: line }),
    svg("path", { class: "axis", d: `M${left} ${top}V${bottom}H${right}` }),
    [0, most].map((load) => svg("text", { class: "end", x: left - 4, y: y(load) + 4 }, rounded(load))),
    marks.map(({ at, text, anchor = "middle" }) =>
      text ? svg("text", { class: anchor, x: x(at), y: bottom + 14 }, text) : svg("line", { class: "axis dotted", x1: x(at), x2: x(at), y1: top, y2: bottom }),
    ),
  );
  return html("figure", {}, html("figcaption", {}, html("strong", {}, title), " ", html("span", { class: "unit" }, said)), drawing);
}

export function cageCharts(bearings) {
  const perLength = (knPerMm) => converted(NEWTONS_IN_KN * knPerMm, "N/mm");
  const most = perLength(highest(bearings.flatMap(({ line_load }) => line_load?.kn_per_mm ?? [])));
  const cage = ({ name, line_load: line }, index) => {
    if (!line) return null;
    const points = line.x_mm.map((x, place) => [x, perLength(line.kn_per_mm[place])]);
    const [[start], [end]] = [points[0], points.at(-1)];
    const [peakAt, peak] = points.reduce((found, point) => (point[1] > found[1] ? point : found));
    const said = t("max. {load} at x = {place}", { load: `${rounded(peak)} ${shownUnit("N/mm").symbol}`, place: quantity(Math.round(peakAt) + 0, "mm", (shown) => figure(shown, 4)) });
    const marks = [{ at: peakAt }, { at: start, text: `x = ${long(start)}`, anchor: "start" }, { at: end, text: long(end), anchor: "end" }];
    return chart({ width: 380, height: 120, title: `${index + 1}. ${name}`, said: `${said}; ${line.phase}`, points, most, marks });
  };
  return html("div", { id: "cage-charts", class: "pair" }, bearings.map(cage));
}

export function cycleCharts({ bearings, phases }) {
  // Each load case gets the same width, so that one which stands still can be seen.
  const cases = Map.groupBy(phases, ({ load_case }) => load_case);
  const widthOf = (phase) => {
    const own = cases.get(phase.load_case);
    const total = own.reduce((sum, { distance_mm }) => sum + distance_mm, 0);
    return total === 0 ? 1 / own.length : phase.distance_mm / (cases.size > 1 ? total : 1);
  };
  const ends = phases.reduce((sums, phase) => [...sums, sums.at(-1) + widthOf(phase)], [0]);
  const turn = ends[phases.findIndex(({ direction }) => direction === "return")];
  const caseEnds = phases.flatMap(({ load_case }, index) => (index > 0 && load_case !== phases[index - 1].load_case ? [{ at: ends[index] }] : []));
  const ofOneCase = turn ? [{ at: turn }, { at: turn / 2, text: t("forward") }, { at: 1.5 * turn, text: t("return") }] : [{ at: ends.at(-1), text: long(ends.at(-1)), anchor: "end" }];
  const marks = caseEnds.length > 0 ? [...caseEnds, { at: ends.at(-1) / 2, text: t("each load case in turn") }] : ofOneCase;
  const most = highest(bearings.flatMap(({ load_steps }) => load_steps.map(({ load_kn }) => converted(load_kn, "kN"))));
  const isFew = bearings.length <= 2;
  const cycle = ({ name, load_steps: steps }, index) => {
    const loads = steps.map(({ load_kn }) => converted(load_kn, "kN"));
    const points = loads.flatMap((load, phase) => [[ends[phase], load], [ends[phase + 1], load]]);
    const said = range(Math.min(...loads), Math.max(...loads), "kN");
    return chart({ width: isFew ? 380 : 190, height: isFew ? 120 : 90, title: `${index + 1}. ${name}`, said, points, most, marks });
  };
  return [
    html("div", { id: "cycle-charts", class: isFew ? "pair" : "multiples" }, bearings.map(cycle)),
    bearings.some(({ line_load }) => line_load) && html("p", { class: "aside" }, t("For a cage, this is the equivalent uniform load. It is an estimate where the load is not uniform.")),
  ];
}
