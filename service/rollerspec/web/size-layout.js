// How a sized cage lies on its bed, and whether its partners for the other way carry the same load.
import { call } from "./api.js";
import { badge, code, facts, html, section } from "./dom.js";
import { strokeDrawing } from "./stroke-drawing.js";
import { statedQuantity } from "./units.js";
import { t } from "./words.js";

export async function loadLayout(model, bed, duty, options) {
  const json = { ...bed, model, table_length_mm: duty.table_length_mm, stroke_mm: duty.motion?.stroke_mm };
  const layout = await call("v1/layouts", { json, ...options });
  const items = layout.partners.map((partner) => ({ ...duty, code: partner, stroke_mm: duty.motion ? null : layout.stroke_mm || null }));
  const { results = [] } = items.length > 0 && (await call("v1/evaluations/batch", { json: { items }, ...options }));
  return { layout, partners: results.map(({ evaluation }, index) => ({ partner: items[index].code, verdict: evaluation?.verdict ?? "fail" })) };
}

export function layoutSection({ layout, partners }, bedMm) {
  const pairs = [
    [t("Number of cage units"), String(layout.units)],
    [t("Joint plates"), String(layout.joint_plates)],
    [t("Cage travel"), statedQuantity(layout.cage_travel_mm, "mm")],
    layout.min_guide_width_mm && [t("Min. cage guide width"), statedQuantity(layout.min_guide_width_mm, "mm")],
  ];
  return (
    layout.feasible && [
      section(t("Bed, table and cage, to scale"), strokeDrawing(layout, bedMm), facts(pairs)),
      section(t("For the other guideway of a V-and-flat bed"), html("div", { id: "partners" }, partnerLines(partners, layout.notices))),
    ]
  );
}

function partnerLines(partners, notices) {
  const usable = partners.filter(({ verdict }) => verdict !== "fail");
  if (usable.length > 0) return usable.map(({ partner, verdict }) => html("p", { class: "row" }, code(partner), badge(verdict), t("at the same load")));
  const gone = notices.filter(({ code }) => code === "partner_discontinued").map(({ message }) => message).join(" ");
  const why = partners.length > 0 ? t("No listed partner carries the same load.") : gone || t("The catalog lists no partner for this cage.");
  return html("p", {}, why, " ", html("a", { href: "#slide" }, t("Design both guideways together.")));
}
