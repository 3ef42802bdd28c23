// The usual arrangements of a slide: their pictures, and the bearings that a few dimensions give.
import { svg } from "./dom.js";
import { flattened } from "./fields.js";
import { number, pictures, section, text } from "./form.js";
import { parseNumber } from "./numbers.js";

const DIMENSIONS = {
  length_mm: ["Table's way length", "mm", 900],
  pitch_mm: ["Blocks apart, along", "mm", 600],
  span_mm: ["Ways apart, across", "mm", 400],
  rail_width_mm: ["Rail width", "mm", 100],
  rail_height_mm: ["Rail height", "mm", 60],
  preload_percent: ["Preload", "% of C", 3],
};
const FOR_CAGES = ["length_mm", "span_mm"];
const FOR_BLOCKS = ["pitch_mm", "span_mm", "rail_width_mm", "rail_height_mm", "preload_percent"];
const GENERATED = /^bearings(\.\d+\.([xyz]_mm|length_mm|preload_percent))?$/;

const cages = ({ length_mm, span_mm }, ...ways) =>
  ways.map(([name, way], index) => ({ name, family: "flat_roller", way, y_mm: index ? -span_mm / 2 : span_mm / 2, length_mm }));

function blocks({ pitch_mm, span_mm, rail_width_mm, rail_height_mm, preload_percent }, isHeldDown) {
  const row = (name, pushes, across, more) =>
    across.flatMap((y_mm) => [pitch_mm / 2, -pitch_mm / 2].map((x_mm) => ({ x_mm, y_mm }))).map((at, index) => ({ name: `${name} ${index + 1}`, family: "lm_roller", pushes, ...at, ...more }));
  const ways = [span_mm / 2, -span_mm / 2];
  // Both side guides run on one rail, so that heat cannot change their preload much.
  return [
    ...row("main", null, ways),
    ...(isHeldDown ? row("hold-down", "down", ways, { z_mm: -rail_height_mm, preload_percent }) : []),
    ...row("outer side", "left", [(span_mm + rail_width_mm) / 2], { z_mm: -rail_height_mm / 2 }),
    ...row("inner side", "right", [(span_mm - rail_width_mm) / 2], { z_mm: -rail_height_mm / 2, preload_percent }),
  ];
}

// Each is seen from the end, as in the drawing: bed, table, rollers.
const RAILS = "M8 38V34H16V25H12V17H26V25H22V34H42V25H38V17H52V25H48V34H56V38Z";
const SIDE_GUIDED = "M15 13h8v4h-8zM41 13h8v4h-8zM8.5 18h3.5v6h-3.5zM26 18h3.5v6h-3.5z";
const ARRANGEMENTS = {
  v_flat: {
    title: "V and flat ways",
    dimensions: FOR_CAGES,
    bearings: (size) => cages(size, ["flat", "flat"], ["V", "v"]),
    paths: ["M4 21H36L46 31L56 21H60V38H4Z", "M4 6H60V17H54.5L46 25.5L37.5 17H4Z", "M11 17h14v4h-14zM39 18.5l7 7l7 -7l2.7 2.8l-9.7 9.7l-9.7 -9.7z"],
  },
  two_v: {
    title: "Two V ways",
    dimensions: FOR_CAGES,
    bearings: (size) => cages(size, ["left V", "v"], ["right V", "v"]),
    paths: [
      "M4 21H8L18 31L28 21H36L46 31L56 21H60V38H4Z",
      "M4 6H60V17H54.5L46 25.5L37.5 17H26.5L18 25.5L9.5 17H4Z",
      "M11 18.5l7 7l7 -7l2.7 2.8l-9.7 9.7l-9.7 -9.7zM39 18.5l7 7l7 -7l2.7 2.8l-9.7 9.7l-9.7 -9.7z",
    ],
  },
  four_blocks: {
    title: "Four blocks, side guides",
    dimensions: FOR_BLOCKS,
    bearings: (size) => blocks(size, false),
    paths: [RAILS, "M4 4H60V13H34V25H29.5V13H8.5V25H4Z", SIDE_GUIDED],
  },
  box_way: {
    title: "Box way, hold-downs",
    dimensions: FOR_BLOCKS,
    bearings: (size) => blocks(size, true),
    paths: [RAILS, "M4 4H60V32H49V28.5H55.5V13H34V25H29.5V13H8.5V28.5H15V32H4Z", `${SIDE_GUIDED}M11 25h4.5v3.5h-4.5zM48.5 25h4.5v3.5h-4.5z`],
  },
};

const ORIENTATIONS = [
  ["Horizontal", 0, 0, "M10 26H54V32H10Z", "M22 16H42V25H22Z"],
  ["Vertical", 90, 0, "M24 2H30V38H24Z", "M31 12H40V28H31ZM46 8V32M43 12L46 8L49 12M43 28L46 32L49 28"],
  ["On a wall", 0, 90, "M24 2H30V38H24Z", "M31 8H40V32H31Z"],
  ["Slanted", 0, 45, "M16 6L46 36H16Z", "M24 12L31 5L47 21L40 28Z"],
];

const picture = (paths) => () =>
  svg("svg", { viewBox: "0 0 64 40", "aria-hidden": "true" }, paths.map((d, index) => svg("path", { d, class: ["bed", "table", "cage"][index] })));

const arrangementIn = (inputs) => (Object.hasOwn(ARRANGEMENTS, inputs.get("layout.kind")) ? ARRANGEMENTS[inputs.get("layout.kind")] : null);

/** The bearings' inputs for the arrangement, or none while a dimension cannot be read. */
function generated(inputs) {
  const { dimensions, bearings } = arrangementIn(inputs);
  const size = Object.fromEntries(dimensions.map((name) => [name, parseNumber(inputs.get(`layout.${name}`) ?? "").value]));
  return Object.values(size).includes(undefined) ? [] : flattened(bearings(size), "bearings");
}

export function withArrangement(inputs, kind) {
  if (inputs.get("layout.kind") === kind) return inputs;
  const kept = new URLSearchParams([...inputs].filter(([name]) => !name.startsWith("bearings.")));
  kept.set("layout.kind", kind);
  for (const [name, [, , usual]] of Object.entries(DIMENSIONS)) {
    if (parseNumber(kept.get(`layout.${name}`) ?? "").value === undefined) kept.set(`layout.${name}`, usual);
  }
  return new URLSearchParams([...kept, ...generated(kept)]);
}

/** A new dimension moves the bearings and keeps their codes. Moving one by hand makes the list the user's own. */
export function followEdit(name, form) {
  const controls = form.element.elements;
  if (GENERATED.test(name)) controls["layout.kind"].value = "";
  if (!name.startsWith("layout.")) return;
  for (const [key, value] of generated(form.inputs())) {
    if (GENERATED.test(key) && controls[key]) controls[key].value = value;
  }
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

export const ARRANGEMENT = section("Arrangement", [
  text("layout.kind"),
  pictures(
    "arrangement",
    Object.entries(ARRANGEMENTS).map(([kind, { title, paths }]) => ({
      title,
      picture: picture(paths),
      isChosen: (inputs) => inputs.get("layout.kind") === kind,
      apply: (inputs) => withArrangement(inputs, kind),
    })),
  ),
  ...Object.entries(DIMENSIONS).map(([name, [label, unit]]) =>
    number(`layout.${name}`, label, unit, { required: true, when: (inputs) => arrangementIn(inputs)?.dimensions.includes(name) }),
  ),
  pictures("orientation", ORIENTATIONS.map(orientation)),
  number("slope_deg", "Slope: +x rises by", "°", { placeholder: "0" }),
  number("roll_deg", "Roll: +y rises by", "°", { placeholder: "0" }),
]);
