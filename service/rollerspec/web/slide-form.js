// The inputs of "Design a slide": every field of the request, so that an opened design loses nothing.
import { conditions, FAMILIES, ownFactors, requirements, stroke, TOP_SPEED, WAYS } from "./duty-fields.js";
import { flattened } from "./fields.js";
import { choice, flag, folded, list, number, section, text } from "./form.js";
import { ARRANGEMENT, withArrangement } from "./slide-arrangements.js";

const ZERO = { placeholder: "0" };
const AXES = ["x", "y", "z"];
const POSITION = AXES.map((axis) => number(`${axis}_mm`, axis, "mm", ZERO));
const DURING = choice("during", "Acts", { "": "Always", forward: "Forward", return: "On return" });
const MASS = [number("mass_kg", "Mass", "kg", { required: true }), ...POSITION];
const FORCE = [...AXES.map((axis) => number(`f${axis}_kn`, `F${axis}`, "kN", ZERO)), DURING, ...POSITION];

const BEARING = [
  text("name", "Name"),
  text("code", "Code", { placeholder: "to be chosen" }),
  folded(
    "Place, kind and preload",
    [
      ...POSITION,
      choice("pushes", "Pushes the table", { "": "Up, +z", down: "Down, −z", left: "Left, +y", right: "Right, −y" }),
      choice("family", "Family", { "": "By its code", ...FAMILIES }),
      choice("way", "Cage's way", { "": "–", ...WAYS }),
      number("length_mm", "Way length", "mm"),
      number("preload_percent", "Preload", "% of C"),
      number("preload_kn", "Or preload", "kN"),
      flag("spring_pad", "Spring pad", ["None", "Yes", "No"]),
      text("fixture", "Fixture series", { placeholder: "none" }),
      text("accuracy", "Accuracy symbol", { placeholder: "normal" }),
      text("series", "Only series", { placeholder: "any" }),
      number("max_width_mm", "Widest", "mm", { placeholder: "any" }),
      number("max_height_mm", "Highest", "mm", { placeholder: "any" }),
      text("group", "Same-model group", { placeholder: "usual" }),
    ],
    { quiet: true },
  ),
];

const PHASE = [
  number("distance_mm", "Distance", "mm", { required: true }),
  number("acceleration_m_s2", "Acceleration", "m/s²", ZERO),
  list("masses", "Mass", 50, [...MASS, DURING]),
  list("forces", "Force", 50, FORCE),
];

export const SLIDE_FORM = [
  text("reference", "Project name"),
  ARRANGEMENT,
  section("Masses", [list("masses", "Mass", 100, [...MASS, DURING])], {
    hint: "x is the forward travel, y is to the left, and z points away from the bed. In an arrangement, 0 is the middle of the ways.",
  }),
  section("Forces on the table", [list("forces", "Force", 100, FORCE)], { hint: "A force that presses the table on the bed has a negative Fz." }),
  section("Motion and drive", [
    ...stroke(),
    number("motion.speed_m_s", "Top speed", "m/s"),
    number("motion.acceleration_m_s2", "Acceleration", "m/s²"),
    number("drive_y_mm", "Drive at y", "mm", ZERO),
    number("drive_z_mm", "Drive at z", "mm", ZERO),
    number("bed_length_mm", "Bed length", "mm", { placeholder: "not checked" }),
  ]),
  conditions(),
  requirements(number("max_deflection_um", "Most deflection", "µm")),
  section("Deflection at", [list("points", "Point", 20, [text("name", "Name"), ...POSITION])]),
  section("Bearings", [list("bearings", "Bearing", 64, BEARING, { fresh: { family: "lm_roller" } })], {
    hint: "Leave a code empty to have the part chosen.",
  }),
  folded("Your own phases", [list("phases", "Phase", 200, PHASE)], { hint: "These replace the phases that the motion gives." }),
  ownFactors({ ...TOP_SPEED, label: "Speed without a motion" }, number("gravity_m_s2", "Gravity", "m/s²", { placeholder: "9.80665" })),
];

const GRINDER = {
  reference: "Grinder table",
  masses: [{ mass_kg: 600, z_mm: 80 }, { mass_kg: 250, x_mm: 400, y_mm: 150, z_mm: 220 }],
  forces: [{ fx_kn: -0.4, fy_kn: 0.3, fz_kn: -0.8, z_mm: 350, during: "forward" }],
  motion: { stroke_mm: 600, cycles_per_min: 20, speed_m_s: 0.5, acceleration_m_s2: 3 },
  conditions: { vibration: "weak" },
  requirements: { machine: "machine_tool", shock: true, min_life_h: 20000 },
  points: [{ name: "wheel", z_mm: 350 }],
};

export const SLIDE_EXAMPLE = withArrangement(new URLSearchParams(flattened(GRINDER)), "v_flat");
