// What there is to draw of a slide, in the table's frame. A vector is `[x, y, z]`, and lengths are in mm.

const AXES = ["x", "y", "z"];
const PUSHES = { up: [0, 0, 1], down: [0, 0, -1], left: [0, 1, 0], right: [0, -1, 0] };

export const verdictOf = ({ evaluation }) => evaluation?.verdict ?? "no load";

const placeOf = (item) => AXES.map((axis) => item[`${axis}_mm`] ?? 0);

/** The corners of a bearing, which stands on its contact and reaches towards the table. Without a part it has no size. */
function boxOf(stated, part) {
  const [at, push] = [placeOf(stated), PUSHES[stated.pushes ?? "up"]];
  const half = [(stated.length_mm ?? part?.length_mm ?? 0) / 2, ...[1, 2].map((axis) => (push[axis] ? 0 : (part?.width_mm ?? 0) / 2))];
  return [-1, 1].map((side) => at.map((mm, axis) => mm + side * half[axis] + (push[axis] === side ? side * (part?.height_mm ?? 0) : 0)));
}

function gravityOf({ slope_deg = 0, roll_deg = 0, gravity_m_s2 }) {
  const [slope, roll] = [slope_deg, roll_deg].map((degrees) => (degrees * Math.PI) / 180);
  return gravity_m_s2 === 0 ? null : [-Math.sin(slope), -Math.cos(slope) * Math.sin(roll), -Math.cos(slope) * Math.cos(roll)];
}

/** Those of the slide and of its phases, each once. */
function everyOne(request, kind) {
  const all = [request, ...(request.phases ?? [])].flatMap((owner) => owner[kind] ?? []);
  return [...new Map(all.map((item) => [JSON.stringify(item), item])).values()];
}

export function sceneOf(request, slide, parts) {
  const bearing = (stated, index) => {
    const loaded = slide.bearings[index];
    const part = parts.get(loaded?.code);
    return {
      name: loaded?.name ?? stated.name ?? String(index + 1),
      verdict: loaded ? verdictOf(loaded) : "not rated",
      at: placeOf(stated),
      box: boxOf(stated, part),
      push: PUSHES[stated.pushes ?? "up"],
      isCage: stated.length_mm != null,
      isV: (part?.way ?? stated.way) === "v",
    };
  };
  return {
    bearings: request.bearings.map(bearing),
    masses: everyOne(request, "masses").map((mass) => ({ at: placeOf(mass), kg: mass.mass_kg })),
    forces: everyOne(request, "forces").map((force) => ({ at: placeOf(force), kn: AXES.map((axis) => force[`f${axis}_kn`] ?? 0) })).filter(({ kn }) => kn.some(Boolean)),
    points: (request.points ?? []).map((point, index) => ({ at: placeOf(point), name: point.name ?? `point ${index + 1}` })),
    drive: [0, request.drive_y_mm ?? 0, request.drive_z_mm ?? 0],
    gravity: gravityOf(request),
  };
}
