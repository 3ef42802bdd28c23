// The parts that a selection offers, and those that it rejects.
import { badge, estimateMark, html, noticeList, table, withUnit } from "./dom.js";
import { atLeast, exact, figure } from "./numbers.js";
import { hasEstimatedFactor } from "./sheet.js";

export function headingOf({ candidates, more_candidates: others }) {
  const count = candidates.length + others.length;
  return count === 0 ? "No part fits" : count === 1 ? "1 part fits" : `${count} parts fit, lightest first`;
}

export function ranking(selection, pickedModel, pick) {
  const { candidates, rejected, notices, required_dynamic_kn: dynamic, required_static_kn: statical } = selection;
  const radio = (model, shown) => {
    const input = html("input", { type: "radio", name: "picked", id: `pick-${model}`, checked: model === pickedModel, change: () => pick(model) });
    return html("label", { class: "choice code" }, input, shown);
  };
  const loadedMm = candidates[0]?.evaluation.ratings.effective_length_mm;
  const rejections = [
    { title: "Model", cell: ({ model }) => radio(model, model) },
    { title: "Why", cell: (row) => row.notices.map(({ message }) => message).join(" ") },
  ];
  return html(
    "section",
    { id: "ranking", class: "card", "aria-label": "Ranked parts" },
    html("h2", {}, headingOf(selection)),
    candidates.length > 0 &&
      html(
        "p",
        { class: "aside" },
        loadedMm ? `Needed of the ${exact(loadedMm)} mm that is loaded, not of one catalog unit, and before factors: ` : "Needed before factors: ",
        dynamic != null && `C ≥ ${figure(dynamic, 4)} kN, `,
        `C0 ≥ ${figure(statical, 4)} kN. Marginal parts come last.`,
        selection.more_candidates.length > 0 && ` The first ${candidates.length} are shown.`,
      ),
    noticeList(notices.filter(({ severity }) => severity !== "info")),
    candidates.length > 0 && table("Parts that fit", candidateColumns(selection, radio), candidates, ({ model }) => ({ class: model === pickedModel && "chosen" })),
    rejected.length > 0 && html("details", {}, html("summary", {}, `${rejected.length} rejected, and why`), table("Rejected parts", rejections, rejected)),
  );
}

function candidateColumns({ candidates: [{ evaluation: first }], notices }, radio) {
  const mark = () => estimateMark(hasEstimatedFactor(first));
  const [unit, field] = first.life.hours == null ? ["km", "km"] : ["h", "hours"];
  const loadedMm = first.ratings.effective_length_mm;
  return [
    { title: "Order code", cell: (row) => radio(row.model, row.code) },
    { title: "Verdict", cell: (row) => badge(row.evaluation.verdict) },
    { title: withUnit(loadedMm ? `C at ${exact(loadedMm)} mm` : "C", "kN"), numeric: true, cell: (row) => figure(row.evaluation.ratings.dynamic_kn, 4) },
    { title: [withUnit("Life", unit), mark()], numeric: true, cell: (row) => atLeast(row.evaluation.life[field]) },
    { title: ["Safety fs", mark()], numeric: true, cell: (row) => atLeast(row.evaluation.static_safety.factor) },
    { title: [withUnit("Mass", "g"), estimateMark(notices.some(({ code }) => code === "mass_estimated"))], numeric: true, cell: (row) => figure(row.mass_g) },
  ];
}
