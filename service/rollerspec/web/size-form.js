// The inputs of "Size a part".
import { conditions, FAMILIES, LOAD, ownFactors, requirements, stroke, TOP_SPEED, WAYS } from "./duty-fields.js";
import { choice, number, section } from "./form.js";
import { t } from "./words.js";

const forCages = { when: (inputs) => inputs.get("family") === "flat_roller" };
const forBlocks = { when: (inputs) => inputs.get("family") === "lm_roller" };

export const SIZE_FORM = [
  section(t("Part"), [
    choice("family", t("Family"), FAMILIES),
    choice("way", t("Guideway type"), { "": t("Any"), ...WAYS }, forCages),
    choice("series", t("Series"), { "": t("Any") }, forBlocks),
    choice("accuracy", t("Accuracy grade"), { "": t("Normal") }),
    number("max_width_mm", t("Max. width"), "mm", { placeholder: t("any") }),
    number("max_height_mm", t("Max. height (cages: roller diameter)"), "mm", { placeholder: t("any") }),
  ]),
  LOAD,
  section(t("Motion"), [
    ...stroke(),
    number("table_length_mm", t("Table length"), "mm", { required: true, ...forCages }),
    number("bed_length_mm", t("Bed length"), "mm", { placeholder: t("shortest"), ...forCages }),
    TOP_SPEED,
  ]),
  conditions(forCages, forBlocks),
  requirements(),
  ownFactors(),
];

export const SIZE_EXAMPLE = {
  family: "flat_roller",
  way: "flat",
  accuracy: "P1",
  load_kn: 40,
  "motion.stroke_mm": 500,
  "motion.cycles_per_min": 10,
  table_length_mm: 500,
  bed_length_mm: 1100,
  "conditions.hardness_hrc": 60,
  "conditions.temperature_c": 40,
  "conditions.contact_ratio": 0.8,
  "conditions.vibration": "weak",
  "requirements.machine": "machine_tool",
  "requirements.shock": "true",
  "requirements.min_life_h": 2000,
};
