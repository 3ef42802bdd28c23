// The static safety factor on a scale, against the band or the minimum that it was judged by.
import { html, svg } from "./dom.js";
import { atLeast, exact } from "./numbers.js";
import { t } from "./words.js";

const [LEFT, RIGHT, BAR_TOP, BAR_HEIGHT] = [10, 370, 30, 16];

export function safetyScale({ factor, reference_min: minimum, reference_max: maximum }) {
  const bottom = minimum ?? 1;
  const top = maximum ?? bottom;
  // A very safe part would squeeze the band out of sight, so its marker stops at the end of the scale.
  const end = Math.min(Math.max(factor * 1.15, top * 1.5), top * 4);
  const x = (value) => LEFT + ((RIGHT - LEFT) * Math.min(value, end)) / end;
  const zone = (from, to, kind) => svg("rect", { class: `zone ${kind}`, x: x(from), y: BAR_TOP, width: x(to) - x(from), height: BAR_HEIGHT });
  const tick = (value) => svg("text", { class: "middle", x: x(value), y: BAR_TOP + BAR_HEIGHT + 15 }, exact(value));
  const marker = `fs ${atLeast(factor)}${factor > end ? " →" : ""}`;
  let reference = t("No requirement is stated. Below 1, the basic static load rating is exceeded.");
  if (maximum != null) reference = t("THK's reference range for the lower limit of fs is {low} to {high}. Within that range, the verdict is marginal.", { low: exact(bottom), high: exact(top) });
  else if (minimum != null) reference = t("The stated minimum is {least}.", { least: exact(minimum) });

  return [
    svg(
      "svg",
      { id: "safety-scale", viewBox: "0 0 380 66", role: "img", "aria-label": `${marker}. ${reference}` },
      zone(0, bottom, "low"),
      zone(bottom, top, "band"),
      zone(top, end, "safe"),
      [...new Set([0, bottom, top])].map(tick),
      svg("path", { class: "point", d: `M${x(factor)} ${BAR_TOP + 4}l-6 -12h12z` }),
      svg("text", { class: `strong ${x(factor) > 330 ? "end" : "middle"}`, x: x(factor) + (x(factor) > 330 ? 8 : 0), y: 16 }, marker),
    ),
    html("p", { class: "aside" }, reference),
  ];
}
