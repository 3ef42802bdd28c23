// The parts that a selection offers, and those that it rejects.
import { lifeText } from "./capped-figures.js";
import { badge, estimateMark, html, noticeList, table, withUnit } from "./dom.js";
import { atLeast, figure } from "./numbers.js";
import { hasEstimatedFactor } from "./sheet.js";
import { converted, quantity, statedQuantity } from "./units.js";
import { t } from "./words.js";

export function headingOf({ candidates, more_candidates: others }) {
  const count = candidates.length + others.length;
  return count === 0 ? t("No part fits") : count === 1 ? t("1 part fits") : t("{count} parts fit, lightest first", { count });
}

export function ranking(selection, pickedModel, pick) {
  const { candidates, rejected, notices, required_dynamic_kn: dynamic, required_static_kn: statical } = selection;
  const radio = (model, shown) => {
    const input = html("input", { type: "radio", name: "picked", id: `pick-${model}`, checked: model === pickedModel, change: () => pick(model) });
    return html("label", { class: "choice code" }, input, shown);
  };
  const rating = (kn) => quantity(kn, "kN", (shown) => figure(shown, 4));
  const loadedMm = candidates[0]?.evaluation.ratings.effective_length_mm;
  // No part fits a bed that is too short, so to name the closest would point away from the cause.
  const isBedShort = notices.some(({ code }) => code === "stroke_too_long");
  const rejections = [
    { title: t("Model"), cell: ({ model }) => radio(model, model) },
    { title: t("Reason"), cell: (row) => row.notices.map(({ message }) => message).join(" ") },
  ];
  return html(
    "section",
    { id: "ranking", class: "card", "aria-label": t("Ranked parts") },
    html("h2", {}, headingOf(selection)),
    candidates.length > 0 &&
      html(
        "p",
        { class: "aside" },
        loadedMm ? t("Required ratings for the effective load length of {length}, before factors:", { length: statedQuantity(loadedMm, "mm") }) : t("Required ratings, before factors:"),
        " ",
        dynamic != null && `C ≥ ${rating(dynamic)}, `,
        `C0 ≥ ${rating(statical)}. ${t("Marginal parts come last.")}`,
        selection.more_candidates.length > 0 && ` ${t("The first {count} are shown.", { count: candidates.length })}`,
      ),
    noticeList(notices.filter(({ severity, code }) => severity !== "info" && !(isBedShort && code === "nothing_fits"))),
    candidates.length > 0 && table(t("Parts that fit"), candidateColumns(selection, radio), candidates, ({ model }) => ({ class: model === pickedModel && "chosen" })),
    rejected.length > 0 && html("details", {}, html("summary", {}, t("{count} rejected, and why", { count: rejected.length })), table(t("Rejected parts"), rejections, rejected)),
  );
}

function candidateColumns({ candidates: [{ evaluation: first }], notices }, radio) {
  const mark = () => estimateMark(hasEstimatedFactor(first));
  const loadedMm = first.ratings.effective_length_mm;
  return [
    { title: t("Order code"), cell: (row) => radio(row.model, row.code) },
    { title: t("Verdict"), cell: (row) => badge(row.evaluation.verdict) },
    { title: withUnit(loadedMm ? t("C at {length}", { length: statedQuantity(loadedMm, "mm") }) : "C", "kN"), numeric: true, cell: (row) => figure(converted(row.evaluation.ratings.dynamic_kn, "kN"), 4) },
    { title: [t("Life"), mark()], numeric: true, cell: ({ evaluation: { life } }) => lifeText(life.hours, life.km) },
    { title: [t("Static safety factor"), mark()], numeric: true, cell: (row) => atLeast(row.evaluation.static_safety.factor) },
    { title: [withUnit(t("Mass"), "g"), estimateMark(notices.some(({ code }) => code === "mass_estimated"))], numeric: true, cell: (row) => figure(converted(row.mass_g, "g")) },
  ];
}
