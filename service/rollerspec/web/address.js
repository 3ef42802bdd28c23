// The address holds the view and its inputs, after the #, so that a link can be shared and no server logs it.
// Each view's inputs are also kept for the tab, and an address without a ? opens the view with those.
import { forThisTab } from "./storage.js";

let lastEdit;

/** Null if the view has not been opened in this tab. */
export function keptInputs(view) {
  const kept = forThisTab.get(`inputs-${view}`);
  return kept === null ? null : new URLSearchParams(kept);
}

export function readAddress() {
  const [view, ...query] = location.hash.slice(1).split("?");
  return { view, inputs: query.length > 0 ? new URLSearchParams(query.join("?")) : null };
}

export const addressOf = (view, inputs) => `#${view}?${new URLSearchParams(inputs)}`;

/** Each `edit` is a step that Back undoes. Repeating one, as typing in a field does, stays a single step. */
export function writeAddress(view, inputs, edit) {
  forThisTab.set(`inputs-${view}`, String(new URLSearchParams(inputs)));
  const address = addressOf(view, inputs);
  if (document.getElementById(`${view}-view`).hidden || address === location.hash) return;
  try {
    history[edit && edit !== lastEdit ? "pushState" : "replaceState"](null, "", address);
    lastEdit = edit;
  } catch {
    // Safari refuses many changes in a short time. The next edit writes the address again.
  }
}

addEventListener("hashchange", () => (lastEdit = undefined));
