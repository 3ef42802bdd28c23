// The address holds the view and its inputs, after the #, so that a link can be shared and no server logs it.
// Each view's inputs are also kept for the tab, and an address without a ? opens the view with those.
import { forThisTab } from "./storage.js";

/** Null if the view has not been opened in this tab. */
export function keptInputs(view) {
  const kept = forThisTab.get(`inputs-${view}`);
  return kept === null ? null : new URLSearchParams(kept);
}

export function readAddress() {
  const [view, ...query] = location.hash.slice(1).split("?");
  return { view, inputs: query.length > 0 ? new URLSearchParams(query.join("?")) : null };
}

const addressOf = (view, inputs) => `#${view}?${new URLSearchParams(inputs)}`;

/** A link from an answer keeps that answer's catalog revision. */
export function linkTo(view, inputs) {
  const revision = readAddress().inputs?.get("revision");
  return addressOf(view, { ...inputs, ...(revision && { revision }) });
}

export function writeAddress(view, inputs) {
  forThisTab.set(`inputs-${view}`, String(new URLSearchParams(inputs)));
  const address = addressOf(view, inputs);
  if (document.getElementById(`${view}-view`).hidden || address === location.hash) return;
  try {
    history.replaceState(null, "", address);
  } catch {
    // Safari refuses many changes in a short time. The next edit writes the address again.
  }
}
