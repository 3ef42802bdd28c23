// The fields for what loads and moves a slide. The slide itself, its load cases and its phases share them.
import { stroke } from "./duty-fields.js";
import { choice, flag, folded, list, number, text } from "./form.js";
import { t } from "./words.js";

export const ZERO = { placeholder: "0", isSigned: true };
const NONE = { placeholder: t("none") };
const [X, Y, Z] = ["x", "y", "z"].map((axis) => number(`${axis}_mm`, axis, "mm", ZERO));
export const POSITION = [X, Y, Z];
// A load's height must be stated, so its empty field must not look like a 0.
const HEIGHT = { ...Z, placeholder: undefined };
const NAME = text("name", t("Name"), NONE);
const DURING = choice("during", t("Applies during"), { "": t("Both strokes"), forward: t("Forward stroke"), return: t("Return stroke") }, { wider: true });
const SPREAD = number("length_mm", t("Spread along x"), "mm", { placeholder: t("a point") });
const TRAVEL = [number("travel_y_mm", t("Travel in y"), "mm", NONE), number("travel_z_mm", t("Travel in z"), "mm", NONE)];

const MASS = [
  number("mass_kg", t("Mass"), "kg", { required: true }),
  NAME,
  flag("removable", t("Workpiece"), [t("No"), t("Yes"), t("Never")]),
  X,
  Y,
  HEIGHT,
  SPREAD,
  DURING,
  folded(t("Moved by another axis"), [
    ...TRAVEL,
    number("acceleration_y_m_s2", t("Acceleration in y"), "m/s²"),
    number("acceleration_z_m_s2", t("Acceleration in z"), "m/s²"),
  ]),
];

const FORCE = [
  ...["x", "y", "z"].map((axis) => number(`f${axis}_kn`, `F${axis}`, "kN", ZERO)),
  X,
  Y,
  HEIGHT,
  flag("reversing", t("Alternating direction"), [t("No"), t("Yes"), t("Never")]),
  DURING,
  choice("fixed_to", t("Fixed to"), { "": t("Not stated"), table: t("The table"), bed: t("The bed") }, { wider: true }),
  folded(t("Name, extent and travel"), [NAME, number("from_mm", t("From stroke position"), "mm", NONE), number("to_mm", t("To stroke position"), "mm", NONE), SPREAD, ...TRAVEL]),
];

export const BALANCER = [number("mass_kg", t("Counterweight"), "kg"), number("force_kn", t("Cylinder force"), "kN"), Y, HEIGHT];

export const MOTION = [
  ...stroke(),
  number("motion.speed_m_s", t("Max. speed"), "m/s"),
  number("motion.acceleration_m_s2", t("Acceleration"), "m/s²"),
  number("motion.emergency_stop_m_s2", t("Emergency stop"), "m/s²", { placeholder: t("estimate") }),
];

/**
 * @param {number} most
 * @param {object} [more]
 */
export const masses = (most, more) => list("masses", t("Mass"), most, MASS, { adding: t("Add a mass"), ...more });

/** @param {number} most */
export const forces = (most) => list("forces", t("Force"), most, FORCE, { adding: t("Add a force") });

/**
 * Loads of one name grow together in a capacity, so each new workpiece gets a name of its own.
 * @param {URLSearchParams} inputs
 */
function newWorkpiece(inputs) {
  let name = t("workpiece");
  for (let count = 2; loadNames(inputs).includes(name); count++) name = `${t("workpiece")} ${count}`;
  return { name, removable: "true" };
}

export const WORKPIECE = { title: t("Add a workpiece"), values: newWorkpiece };

export const PHASE = [number("distance_mm", t("Distance"), "mm", { required: true }), number("acceleration_m_s2", t("Acceleration"), "m/s²", ZERO), masses(50), forces(50)];

export const LOAD_CASE = [
  text("name", t("Name")),
  number("time_percent", t("Share of time"), "%"),
  ...MOTION,
  flag("at_rest", t("The table stands still"), [t("Not stated"), t("Yes"), t("No")]),
  number("min_static_safety", t("Min. static safety factor"), t("ratio"), { placeholder: t("as required") }),
  masses(50),
  forces(50),
];

/**
 * @param {URLSearchParams} inputs
 * @returns {string[]} The names that `capacity_of` can take.
 */
export const loadNames = (inputs) => [...new Set([...inputs].filter(([name, value]) => /(masses|forces)\.\d+\.name$/.test(name) && value.trim()).map(([, value]) => value))];
