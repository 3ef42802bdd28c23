// The inputs of "Design a slide": every field of the request, so that an opened design loses nothing.
import { CLOSE_CONTACT, CONTACT_RATIO, FAMILIES, HARDNESS, ownFactors, requirements, TEMPERATURE, TOP_SPEED, WAYS } from "./duty-fields.js";
import { flattened } from "./fields.js";
import { choice, flag, folded, list, number, section, text } from "./form.js";
import { BALANCER, forces, LOAD_CASE, masses, MOTION, PHASE, POSITION, WORKPIECE } from "./load-fields.js";
import { arrangementFields, hasOwnBearings } from "./slide-arrangements.js";
import { partOptions, ROLE_FIELDS } from "./slide-roles.js";
import { quantity } from "./units.js";
import { t } from "./words.js";

const NEEDED = { required: true };
const SIGNED = { isSigned: true };
const PUSHES = choice("pushes", t("Pushes the table"), { "": t("Up, +z"), down: t("Down, −z"), left: t("Left, +y"), right: t("Right, −y") });

const BEARING = [
  text("name", t("Name")),
  text("code", t("Code"), { placeholder: t("to be chosen") }),
  folded(
    t("Position, type and preload"),
    [
      ...POSITION,
      PUSHES,
      choice("family", t("Family"), { "": t("By its code"), ...FAMILIES }),
      choice("way", t("Guideway type"), { "": "–", ...WAYS }),
      number("length_mm", t("Guideway length"), "mm"),
      number("raceway_width_mm", t("Raceway width"), "mm"),
      flag("adjusted", t("Adjustable"), [t("If preloaded"), t("Yes"), t("No")]),
      number("preload_percent", t("Preload"), t("% of C")),
      number("preload_kn", t("Preload force"), "kN"),
      ...partOptions("", { mayBeBlock: true, takesPad: true }),
      text("group", t("Same-model group"), { placeholder: t("default") }),
    ],
    { quiet: true },
  ),
];

const SLIDEWAY = [
  text("name", t("Name")),
  number("length_mm", t("Length"), "mm", NEEDED),
  number("width_mm", t("Width"), "mm", NEEDED),
  ...POSITION,
  PUSHES,
  number("friction_coefficient", t("Friction coefficient"), "μ", NEEDED),
  number("compliance_um_per_mpa", t("Compliance"), "µm/MPa", { placeholder: t("estimate") }),
  number("max_pressure_mpa", t("Permissible pressure"), "MPa", { placeholder: "3" }),
];

const TABLE = [
  choice("table.material", t("Material"), { "": t("Not stated"), cast_iron: t("Cast iron"), steel: t("Steel"), aluminium: t("Aluminium") }),
  number("table.wall_mm", t("Wall thickness"), "mm", { placeholder: t("solid") }),
  number("table.width_mm", t("Table width"), "mm"),
  number("table.height_mm", t("Table height"), "mm"),
  folded(t("Or specify its rigidity"), [
    number("table.bending_stiffness_kn_m2", t("Bending rigidity EI"), "kN·m²"),
    number("table.torsional_stiffness_kn_m2", t("Torsional rigidity GJ"), "kN·m²"),
    flag("table.rigid", t("Take the table as rigid"), [t("Not stated"), t("Yes"), t("No")]),
  ]),
];

const STOCK = [
  text("models", t("Stocked models"), { placeholder: t("any, or a list such as FT4030, FTW4030V"), wide: true }),
  number("length_step_mm", t("Cage length step"), "mm", { placeholder: t("none") }),
];

/** `listOwnBearings(inputs)` turns the arrangement into a list. */
export const slideForm = (listOwnBearings) => [
  text("reference", t("Project name")),
  arrangementFields(listOwnBearings),
  section(t("Section of the table"), TABLE, {
    hint: t("A closed box, or a solid section. A table that bends concentrates the load. Enter its mass below."),
  }),
  section(t("Line of the drive"), [number("drive_y_mm", t("Drive at y"), "mm", SIGNED), number("drive_z_mm", t("Drive at z"), "mm", SIGNED)], {
    hint: t("x is the forward travel, y is to the left, and z points away from the bed. In an arrangement, the origin is midway between the guideways."),
  }),
  section(t("Raceways and mounting surfaces"), [
    number("height_error_um", t("Mounting surface height deviation"), "µm", { placeholder: t("by machine") }),
    CONTACT_RATIO,
    HARDNESS,
    number("bed_length_mm", t("Bed length"), "mm", { placeholder: t("not checked") }),
  ]),
  section(t("Masses"), [masses(100, { presets: [WORKPIECE] })], {
    hint: [t("Enter each centre of gravity, and the length over which the mass is spread."), " ", t("If another axis moves a load, enter the middle of its path and its travel.")],
  }),
  section(t("Forces on the table"), [forces(100)], {
    hint: t("A force that presses the table on the bed has a negative Fz. The force of a stationary wheel or spindle is fixed to the bed. A milling force alternates: Fx and Fy each act in both directions."),
  }),
  section(t("Motion"), [...MOTION, list("balancers", t("Balancer"), 8, BALANCER, { adding: t("Add a counterweight or cylinder") })]),
  section(t("Load cases"), [list("load_cases", t("Load case"), 12, LOAD_CASE, { adding: t("Add a load case") })], {
    hint: t("The masses above act in every case. A case without a stroke stands still. The motion and forces above take the time that is left."),
  }),
  section(t("Parts"), [...ROLE_FIELDS, ...STOCK], { hint: t("What you leave empty is chosen for you.") }),
  section(t("Bearings"), [list("bearings", t("Bearing"), 64, BEARING, { adding: t("Add a bearing"), fresh: () => ({ family: "lm_roller" }) })], { when: hasOwnBearings }),
  section(t("Conditions"), [TEMPERATURE, CLOSE_CONTACT]),
  requirements(number("max_deflection_um", t("Permissible deflection"), "µm")),
  section(t("Capacity"), [choice("capacity_of", t("Find the max. size of"), { "": t("None") })], {
    hint: t("Name a mass or force, and pick it here. The parts stay as they are for its stated size."),
  }),
  section(t("Deflection at"), [list("points", t("Point"), 20, [text("name", t("Name")), ...POSITION], { adding: t("Add a point") })]),
  folded(t("Plain ways and gibs"), [list("slideways", t("Plain way"), 16, SLIDEWAY, { adding: t("Add a plain way") })]),
  folded(t("Your own phases"), [list("phases", t("Phase"), 200, PHASE, { adding: t("Add a phase") })], { hint: t("These replace the phases that are derived from the motion.") }),
  ownFactors(
    number("temperature_difference_k", t("Temperature difference, table to bed"), "K", { placeholder: quantity(1, "K") }),
    { ...TOP_SPEED, label: t("Max. speed, for your own phases") },
    number("gravity_m_s2", t("Gravity"), "m/s²", { placeholder: t("default") }),
  ),
];

const MACHINE_TOOL = { machine: "machine_tool", shock: true, min_life_h: 20000 };

const GRINDER = {
  reference: t("Grinder table"),
  arrangement: { kind: "v_flat", span_mm: 400, length_mm: 900 },
  table: { material: "cast_iron", width_mm: 500, height_mm: 160, wall_mm: 20 },
  drive_y_mm: 0,
  drive_z_mm: -40,
  masses: [{ mass_kg: 600, z_mm: 80, length_mm: 900 }, { mass_kg: 250, x_mm: 150, y_mm: 60, z_mm: 220, length_mm: 400 }],
  forces: [{ fx_kn: -0.4, fy_kn: 0.3, fz_kn: -0.8, z_mm: 350, during: "forward", fixed_to: "bed" }],
  motion: { stroke_mm: 600, cycles_per_min: 20, speed_m_s: 0.5, acceleration_m_s2: 3 },
  conditions: { vibration: "weak", contact_ratio: 0.8 },
  requirements: MACHINE_TOOL,
  points: [{ name: t("wheel"), z_mm: 350 }],
};

export const SLIDE_EXAMPLE = new URLSearchParams(flattened(GRINDER));
export const NEW_SLIDE = new URLSearchParams(flattened({ arrangement: { kind: "v_flat" }, masses: [{}], requirements: MACHINE_TOOL }));
