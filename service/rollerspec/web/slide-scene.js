// What there is to draw of a slide, in the table's frame. A vector is `[x, y, z]`, and lengths are in mm.
import { boundsOf, moved } from "./slide-paper.js";
import { statedFigure } from "./units.js";
import { t } from "./words.js";

const AXES = ["x", "y", "z"];
const PUSHES = { up: [0, 0, 1], down: [0, 0, -1], left: [0, 1, 0], right: [0, -1, 0] };

export const verdictOf = ({ evaluation }) => evaluation?.verdict ?? "no load";

const placeOf = (item) => AXES.map((axis) => item[`${axis}_mm`] ?? 0);

/** The corners of a bearing, which stands on its contact and reaches towards the table. Without a part it has no size. */
function boxOf(stated, size) {
  const [at, push] = [placeOf(stated), PUSHES[stated.pushes ?? "up"]];
  const half = [(size.length_mm ?? 0) / 2, ...[1, 2].map((axis) => (push[axis] ? 0 : (size.width_mm ?? 0) / 2))];
  return [-1, 1].map((side) => at.map((mm, axis) => mm + side * half[axis] + (push[axis] === side ? side * (size.height_mm ?? 0) : 0)));
}

function gravityOf({ slope_deg = 0, roll_deg = 0, gravity_m_s2 }) {
  const [slope, roll] = [slope_deg, roll_deg].map((degrees) => (degrees * Math.PI) / 180);
  return gravity_m_s2 === 0 ? null : [-Math.sin(slope), -Math.cos(slope) * Math.sin(roll), -Math.cos(slope) * Math.cos(roll)];
}

/** Those of the slide and of its phases and load cases, each once. */
function everyOne(request, kind) {
  const all = [request, ...(request.phases ?? []), ...(request.load_cases ?? [])].flatMap((owner) => owner[kind] ?? []);
  return [...new Map(all.map((item) => [JSON.stringify(item), item])).values()];
}

/** The two ends of each path over which a load moves against the table. */
function pathsOf(load, strokeMm) {
  const travels = [load.fixed_to === "bed" ? strokeMm : 0, load.travel_y_mm, load.travel_z_mm];
  return travels.flatMap((mm, along) => (mm ? [[-1, 1].map((side) => placeOf(load).map((at, axis) => (axis === along ? at + (side * mm) / 2 : at)))] : []));
}

/** The request gives no shape for the table or the bed, so they are slabs over and under the bearings. */
function slabs({ arrangement, bed_length_mm }, build, boxes, tableBoxes) {
  const [low, high] = boundsOf(boxes.flat());
  const [[back], [front]] = boundsOf(tableBoxes.flat());
  const thick = Math.max(high[1] - low[1], front - back, 50) / 28;
  const bedMm = bed_length_mm ?? build?.min_bed_length_mm;
  const [start, end] = [-1, 1].map((side) => (back + front + side * (bedMm ?? high[0] - low[0])) / 2);
  const { span_mm, rail_width_mm, rail_height_mm, ledge_width_mm, kind } = arrangement ?? {};
  const rails = (rail_width_mm ? [-1, 1] : []).flatMap((side) => {
    const [inner, outer] = [span_mm - rail_width_mm, span_mm + rail_width_mm].map((mm) => (side * mm) / 2);
    const web = kind === "box_way" ? outer - side * (ledge_width_mm ?? rail_width_mm / 2) : outer;
    return [[[start, inner, Math.min(low[2], -rail_height_mm)], [end, web, -rail_height_mm]], [[start, inner, -rail_height_mm], [end, outer, 0]]];
  });
  const floor = Math.min(low[2], -(rail_height_mm ?? 0));
  return {
    bedMm,
    table: [[back, low[1] - thick / 2, high[2]], [front, high[1] + thick / 2, high[2] + thick]],
    bed: [[[start, low[1] - thick, floor - thick], [end, high[1] + thick, floor]], ...rails],
  };
}

/** Each is measured along one axis, between two places. The nearest to the drawing comes first. */
function dimensionsOf(bearings, { table, bed, bedMm }) {
  const carrying = bearings.filter(({ push }) => push[2] === 1);
  const [low, high] = boundsOf((carrying.length > 0 ? carrying : bearings).map(({ at }) => at));
  const along = (axis, [from, to], say) => {
    const mm = to[axis] - from[axis];
    return mm > 0 && { axis, from, to, text: say({ length: statedFigure(mm, "mm") }) };
  };
  const cage = bearings.find(({ isCage, hasPart }) => isCage && hasPart);
  return [
    along(1, [low, high], ({ length }) => length),
    bearings.some(({ isCage }) => isCage) ? along(0, table, (sized) => t("table {length}", sized)) : along(0, [low, high], ({ length }) => length),
    cage && along(0, cage.box, (sized) => t("cage {length}", sized)),
    bedMm && along(0, bed[0], (sized) => t("bed {length}", sized)),
  ].filter(Boolean);
}

export function sceneOf(request, slide, parts) {
  const bearing = (stated, index) => {
    const loaded = slide.bearings[index];
    const part = parts.get(loaded?.code);
    const size = loaded?.outline ?? { length_mm: stated.length_mm };
    return {
      name: loaded?.name ?? stated.name ?? String(index + 1),
      verdict: loaded ? verdictOf(loaded) : "not rated",
      at: placeOf(stated),
      box: boxOf(stated, size),
      onTable: boxOf(stated, { ...size, length_mm: stated.length_mm ?? size.length_mm }),
      push: PUSHES[stated.pushes ?? "up"],
      hasPart: Boolean(part),
      isCage: stated.length_mm != null,
      isV: (part?.way ?? stated.way) === "v",
    };
  };
  const bearings = (request.bearings ?? slide.listed_bearings).map(bearing);
  const slideways = (request.slideways ?? []).map((strip) => boxOf(strip, strip));
  const frame = slabs(request, slide.build, [...bearings.map(({ box }) => box), ...slideways], [...bearings.map(({ onTable }) => onTable), ...slideways]);
  const [masses, forces] = ["masses", "forces"].map((kind) => everyOne(request, kind));
  const balancer = ({ y_mm = 0, z_mm = 0, mass_kg, force_kn }) => ({ at: moved([frame.table[1][0], 0, 0], [0, y_mm, z_mm]), kg: mass_kg, kn: force_kn });
  return {
    ...frame,
    bearings,
    slideways,
    dimensions: dimensionsOf(bearings, frame),
    masses: masses.map((mass) => ({ at: placeOf(mass), kg: mass.mass_kg })),
    forces: forces.map((force) => ({ at: placeOf(force), kn: AXES.map((axis) => force[`f${axis}_kn`] ?? 0), isReversing: force.reversing })).filter(({ kn }) => kn.some(Boolean)),
    paths: [...masses, ...forces].flatMap((load) => pathsOf(load, (request.load_cases?.find(({ forces }) => forces?.includes(load)) ?? request).motion?.stroke_mm)),
    balancers: (request.balancers ?? []).map(balancer),
    points: (request.points ?? []).map((point, index) => ({ at: placeOf(point), name: point.name ?? `${t("Point")} ${index + 1}` })),
    drive: [0, request.drive_y_mm ?? 0, request.drive_z_mm ?? 0],
    gravity: gravityOf(request),
  };
}
