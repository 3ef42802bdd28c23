// The usual arrangements of a slide and its orientations: their pictures and their dimensions.
import { svg } from "./dom.js";
import { choice, number, pictures, section } from "./form.js";
import { parseNumber } from "./numbers.js";
import { t } from "./words.js";

const FOR_CAGES = ["v_flat", "two_v", "box_way_on_cages"];
const FOR_BLOCKS = ["four_blocks", "box_way"];
export const BOX_WAYS = ["box_way", "box_way_on_cages"];
export const ON_RAILS = ["four_blocks", ...BOX_WAYS];

// Each is seen from the end, as in the drawing: bed, table, rollers.
const RAILS = "M8 38V34H16V25H12V17H26V25H22V34H42V25H38V17H52V25H48V34H56V38Z";
const SIDE_GUIDED = "M15 13h8v4h-8zM41 13h8v4h-8zM8.5 18h3.5v6h-3.5zM26 18h3.5v6h-3.5z";
const HELD_DOWN = "M4 4H60V32H49V28.5H55.5V13H34V25H29.5V13H8.5V28.5H15V32H4Z";
const ARRANGEMENTS = {
  v_flat: {
    title: t("V and flat guideways"),
    paths: ["M4 21H36L46 31L56 21H60V38H4Z", "M4 6H60V17H54.5L46 25.5L37.5 17H4Z", "M11 17h14v4h-14zM39 18.5l7 7l7 -7l2.7 2.8l-9.7 9.7l-9.7 -9.7z"],
  },
  two_v: {
    title: t("Two V guideways"),
    paths: [
      "M4 21H8L18 31L28 21H36L46 31L56 21H60V38H4Z",
      "M4 6H60V17H54.5L46 25.5L37.5 17H26.5L18 25.5L9.5 17H4Z",
      "M11 18.5l7 7l7 -7l2.7 2.8l-9.7 9.7l-9.7 -9.7zM39 18.5l7 7l7 -7l2.7 2.8l-9.7 9.7l-9.7 -9.7z",
    ],
  },
  four_blocks: {
    title: t("Four blocks, side guides"),
    paths: [RAILS, "M4 4H60V13H34V25H29.5V13H8.5V25H4Z", SIDE_GUIDED],
  },
  box_way: {
    title: t("Box way on blocks"),
    paths: [RAILS, HELD_DOWN, `${SIDE_GUIDED}M11 25h4.5v3.5h-4.5zM48.5 25h4.5v3.5h-4.5z`],
  },
  box_way_on_cages: {
    title: t("Box way on cages"),
    paths: [
      RAILS,
      "M4 4H60V32H49V27H54V15H34V25H28V15H10V27H15V32H4Z",
      "M12 15h14v2h-14zM38 15h14v2h-14zM10 17h2v8h-2zM26 17h2v8h-2zM12 25h4v2h-4zM48 25h4v2h-4z",
    ],
  },
};

const ORIENTATIONS = [
  [t("Horizontal"), 0, 0, "M10 26H54V32H10Z", "M22 16H42V25H22Z"],
  [t("Vertical"), 90, 0, "M24 2H30V38H24Z", "M31 12H40V28H31ZM46 8V32M43 12L46 8L49 12M43 28L46 32L49 28"],
  [t("On a wall"), 0, 90, "M24 2H30V38H24Z", "M31 8H40V32H31Z"],
  [t("Slanted"), 0, 45, "M16 6L46 36H16Z", "M24 12L31 5L47 21L40 28Z"],
];

const picture = (paths) => () =>
  svg("svg", { viewBox: "0 0 64 40", "aria-hidden": "true" }, paths.map((d, index) => svg("path", { d, class: ["bed", "table", "cage"][index] })));

const kindIn = (inputs) => inputs.get("arrangement.kind") ?? "";

export const hasOnlyCages = (inputs) => FOR_CAGES.includes(kindIn(inputs));

export const hasOwnBearings = (inputs) => kindIn(inputs) === "";

/** No dimension is made up: those that the new kind lacks stay empty, and are asked for. */
function withArrangement(inputs, kind) {
  const kept = new URLSearchParams([...inputs].filter(([name]) => !name.startsWith("bearings.")));
  kept.set("arrangement.kind", kind);
  return kept;
}

function orientation([title, slope, roll, ...paths]) {
  const angle = (inputs, name) => parseNumber(inputs.get(name) ?? "").value ?? 0;
  const isSlanted = (inputs) => [angle(inputs, "slope_deg"), angle(inputs, "roll_deg")].some((degrees) => degrees % 90 !== 0);
  return {
    title,
    picture: picture(paths),
    isChosen: (inputs) => (roll % 90 ? isSlanted(inputs) : angle(inputs, "slope_deg") === slope && angle(inputs, "roll_deg") === roll),
    apply(inputs) {
      inputs.set("slope_deg", slope || "");
      inputs.set("roll_deg", roll || "");
      return inputs;
    },
  };
}

const dimension = (name, label, unit, kinds, more = { required: true }) =>
  number(`arrangement.${name}`, label, unit, { ...more, when: (inputs) => kinds.includes(kindIn(inputs)) });

export const arrangementFields = (listOwnBearings) =>
  section(t("Arrangement"), [
    choice("arrangement.kind", t("Arrangement"), { "": t("My own list"), ...Object.fromEntries(Object.entries(ARRANGEMENTS).map(([kind, { title }]) => [kind, title])) }, { unseen: true }),
    pictures("arrangement", [
      ...Object.entries(ARRANGEMENTS).map(([kind, { title, paths }]) => ({
        title,
        picture: picture(paths),
        isChosen: (inputs) => kindIn(inputs) === kind,
        apply: (inputs) => withArrangement(inputs, kind),
      })),
      {
        title: t("My own list"),
        picture: picture(["M14 8h36v4h-36zM14 18h36v4h-36zM14 28h36v4h-36z"]),
        isChosen: hasOwnBearings,
        apply: (inputs) => (hasOwnBearings(inputs) ? inputs : listOwnBearings(inputs)),
      },
    ]),
    dimension("length_mm", t("Guideway length of the table"), "mm", FOR_CAGES),
    dimension("pitch_mm", t("Block spacing, first to last"), "mm", FOR_BLOCKS),
    dimension("span_mm", t("Guideway spacing"), "mm", [...FOR_CAGES, ...FOR_BLOCKS]),
    dimension("rail_width_mm", t("Rail width"), "mm", ON_RAILS),
    dimension("rail_height_mm", t("Rail height"), "mm", ON_RAILS),
    dimension("ledge_width_mm", t("Ledge width"), "mm", BOX_WAYS, { placeholder: t("half the rail") }),
    dimension("blocks_per_way", t("Blocks per guideway"), t("blocks"), FOR_BLOCKS, { placeholder: "2" }),
    dimension("preload_percent", t("Preload"), t("% of C"), ON_RAILS, { placeholder: t("to be chosen") }),
    dimension("preload_kn", t("Preload force"), "kN", ON_RAILS, { placeholder: t("to be chosen") }),
    pictures("orientation", ORIENTATIONS.map(orientation)),
    number("slope_deg", t("Slope: +x rises by"), "°", { placeholder: "0", isSigned: true }),
    number("roll_deg", t("Roll: +y rises by"), "°", { placeholder: "0", isSigned: true }),
  ]);
