// The fields that several forms share.
import { choice, flag, folded, list, number, rowCount, section } from "./form.js";
import { t } from "./words.js";

export const REVISION = choice("revision", t("Catalog revision"), { "": t("Active") });
export const FAMILIES = { flat_roller: t("Flat Roller"), lm_roller: t("LM Roller") };
export const WAYS = { flat: t("Flat surface"), v: t("90° V surface") };

export const LOAD = section(t("Load on one cage or block"), [
  number("load_kn", t("Load"), "kN", { required: true, when: (inputs) => rowCount(inputs, "load_steps") === 0 }),
  number("peak_load_kn", t("Maximum load"), "kN", { placeholder: t("none") }),
  number("preload_kn", t("Preload"), "kN", { placeholder: t("none") }),
  list("load_steps", t("Load step"), 1000, [
    number("load_kn", t("Load"), "kN", { required: true }),
    number("distance_mm", t("Travel distance at this load"), "mm", { required: true }),
  ], { adding: t("Add a load step"), fresh: (inputs) => (rowCount(inputs, "load_steps") === 0 ? { load_kn: inputs.get("load_kn") } : {}) }),
]);

export const stroke = (more) => [
  number("motion.stroke_mm", t("Stroke"), "mm", more),
  number("motion.cycles_per_min", t("Reciprocations"), t("per min"), more),
];

export const HARDNESS = number("conditions.hardness_hrc", t("Raceway hardness"), "HRC");
export const TEMPERATURE = number("conditions.temperature_c", t("Temperature"), "°C", { isSigned: true });
export const CONTACT_RATIO = number("conditions.contact_ratio", t("Contact ratio"), t("0 to 1"));
export const CLOSE_CONTACT = number("conditions.units_in_contact", t("In close contact"), t("blocks"));

export const conditions = (forCages, forBlocks) => section(t("Conditions"), [HARDNESS, TEMPERATURE, { ...CONTACT_RATIO, ...forCages }, { ...CLOSE_CONTACT, ...forBlocks }]);

export const TOP_SPEED = number("conditions.speed_m_s", t("Max. speed"), "m/s");

export const requirements = (...others) =>
  section(t("Requirements"), [
    choice("requirements.machine", t("Machine"), { "": t("Not stated"), general_industrial: t("General industrial"), machine_tool: t("Machine tool") }),
    number("reliability_percent", t("Reliability"), "%", { placeholder: t("90, or 95 to 99") }),
    choice("conditions.vibration", t("Vibration level"), { "": t("Not stated"), faint: t("Faint"), weak: t("Weak"), medium: t("Medium"), strong: t("Strong") }),
    flag("requirements.shock", t("Vibration or impact"), [t("Not stated"), t("Yes"), t("No")]),
    number("requirements.min_life_h", t("Required life"), "h"),
    number("requirements.min_life_km", t("Required life in travel"), "km"),
    number("requirements.min_static_safety", t("Min. static safety factor"), t("ratio"), { placeholder: t("by machine") }),
    ...others,
  ]);

export const ownFactors = (...others) =>
  folded(t("Your own factors, and more"), [
    ...Object.entries({ hardness: t("Hardness factor fH"), temperature: t("Temperature factor fT"), contact: t("Contact factor fC"), load: t("Load factor fW") }).map(
      ([name, label]) => number(`conditions.${name}_factor`, label, t("ratio"), { placeholder: t("from above") }),
    ),
    number("conditions.hardness_hv", t("Vickers hardness"), "HV", { placeholder: t("in place of HRC") }),
    ...others,
    REVISION,
  ]);
