// The symbols of a slide's drawing, at a place `[x, y]` on the paper.
import { svg } from "./dom.js";

export const line = (kind, [x1, y1], [x2, y2]) => svg("line", { class: kind, x1, y1, x2, y2 });

export const label = (kind, [x, y], text) => svg("text", { class: `middle halo ${kind}`, x, y: y + 4 }, text);

export function arrow(kind, from, to) {
  const degrees = (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI;
  return svg("g", { class: `arrow ${kind}` }, line("", from, to), svg("path", { d: "M1 0L-7 -3.2V3.2Z", transform: `translate(${to}) rotate(${degrees})` }));
}

/** An arrow seen end on: its point if it comes towards the eye, and its feathers if it goes away. */
export const endOn = (kind, at, isTowards) =>
  svg(
    "g",
    { class: `arrow ${kind} ${isTowards ? "towards" : "away"}`, transform: `translate(${at})` },
    svg("circle", { class: "ring", r: 6 }),
    isTowards ? svg("circle", { r: 1.5 }) : svg("path", { d: "M-4 -4L4 4M-4 4L4 -4" }),
  );

export const centreOfGravity = (at) =>
  svg("g", { class: "mass", transform: `translate(${at})` }, svg("circle", { r: 6 }), svg("path", { d: "M0 0H6A6 6 0 0 1 0 6ZM0 0H-6A6 6 0 0 1 0 -6Z" }));

export const pointMark = (at) => svg("path", { class: "tool", d: "M0 -4L4 0L0 4L-4 0Z", transform: `translate(${at})` });

export const driveMark = ([cx, cy]) => svg("circle", { class: "drive", cx, cy, r: 4.5 });
