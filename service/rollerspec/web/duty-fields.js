// The fields that several forms share.
import { choice, flag, folded, list, number, rowCount, section } from "./form.js";

export const REVISION = choice("revision", "Catalog revision", { "": "Active" });
export const FAMILIES = { flat_roller: "Flat Roller", lm_roller: "LM Roller" };
export const WAYS = { flat: "Flat", v: "V" };

export const LOAD = section("Load on one cage or block", [
  number("load_kn", "Load", "kN", { required: true, when: (inputs) => rowCount(inputs, "load_steps") === 0 }),
  number("peak_load_kn", "Peak load", "kN", { placeholder: "none" }),
  number("preload_kn", "Preload", "kN", { placeholder: "none" }),
  list("load_steps", "Load step", 1000, [
    number("load_kn", "Load", "kN", { required: true }),
    number("distance_mm", "Held over", "mm", { required: true }),
  ]),
]);

export const stroke = (more) => [
  number("motion.stroke_mm", "Stroke", "mm", more),
  number("motion.cycles_per_min", "Round trips", "per min", more),
];

export const conditions = (forCages, forBlocks) =>
  section("Conditions", [
    number("conditions.hardness_hrc", "Raceway", "HRC"),
    number("conditions.temperature_c", "Temperature", "°C"),
    number("conditions.contact_ratio", "Cage's contact", "0 to 1", forCages),
    number("conditions.units_in_contact", "In close contact", "blocks", forBlocks),
    choice("conditions.vibration", "Vibration", { "": "Not stated", faint: "Faint", weak: "Weak", medium: "Medium", strong: "Strong" }),
  ]);

export const TOP_SPEED = number("conditions.speed_m_s", "Top speed", "m/s");

export const requirements = (...others) =>
  section("Requirements", [
    choice("requirements.machine", "Machine", { "": "Not stated", general_industrial: "General industrial", machine_tool: "Machine tool" }),
    flag("requirements.shock", "Shock", ["By vibration", "With shock", "Without shock"]),
    number("requirements.min_life_h", "Least life", "h"),
    number("requirements.min_life_km", "Least life", "km"),
    number("requirements.min_static_safety", "Least safety fs", "ratio", { placeholder: "by machine" }),
    number("reliability_percent", "Reliability", "%", { placeholder: "90, or 95 to 99" }),
    ...others,
  ]);

export const ownFactors = (...others) =>
  folded("Your own factors, and more", [
    ...Object.entries({ hardness: "Hardness fH", temperature: "Temperature fT", contact: "Contact fC", load: "Load fW" }).map(
      ([name, label]) => number(`conditions.${name}_factor`, label, "ratio", { placeholder: "from above" }),
    ),
    number("conditions.hardness_hv", "Raceway", "HV", { placeholder: "in place of HRC" }),
    ...others,
    REVISION,
  ]);
