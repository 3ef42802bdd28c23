// How a sized cage lies on its bed, and whether its partners for the other way carry the same load.
import { call } from "./api.js";
import { badge, code, facts, html, section } from "./dom.js";
import { exact } from "./numbers.js";
import { strokeDrawing } from "./stroke-drawing.js";

export async function loadLayout(model, bed, duty, options) {
  const json = { ...bed, model, table_length_mm: duty.table_length_mm, stroke_mm: duty.motion?.stroke_mm };
  const layout = await call("v1/layouts", { json, ...options });
  const items = layout.partners.map((partner) => ({ ...duty, code: partner }));
  const { results = [] } = items.length > 0 && (await call("v1/evaluations/batch", { json: { items }, ...options }));
  return { layout, partners: results.map(({ evaluation }, index) => ({ partner: items[index].code, verdict: evaluation?.verdict ?? "fail" })) };
}

export function layoutSection({ layout, partners }, bedMm) {
  const pairs = [
    ["Units", String(layout.units)],
    ["Joint plates", String(layout.joint_plates)],
    ["Cage travel", `${exact(layout.cage_travel_mm)} mm`],
    layout.min_guide_width_mm && ["Least guide width", `${exact(layout.min_guide_width_mm)} mm`],
  ];
  return (
    layout.feasible && [
      section("Bed, table and cage, to scale", strokeDrawing(layout, bedMm), facts(pairs)),
      section("For the other way of a V-and-flat bed", html("div", { id: "partners" }, partnerLines(partners))),
    ]
  );
}

function partnerLines(partners) {
  const usable = partners.filter(({ verdict }) => verdict !== "fail");
  if (usable.length > 0) return usable.map(({ partner, verdict }) => html("p", { class: "row" }, code(partner), badge(verdict), "at the same load"));
  const why = partners.length > 0 ? "No listed partner carries the same load." : "The catalog lists no partner for this cage.";
  return html("p", {}, `${why} Pick another cage, or `, html("a", { href: "#slide" }, "design both ways together"), ".");
}
