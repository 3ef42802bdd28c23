// "Your loads" are those of the last form that the user filled in, be it that of Size or of Evaluate.
import { typedValues } from "./fields.js";
import { forThisTab } from "./storage.js";

/** @param {HTMLFormElement} form One whose loads are all still its example's is left out. */
export function keepLoads(form) {
  if (form.querySelector(':is([name="load_kn"], [name$=".load_kn"]):enabled:not(.example)')) forThisTab.set("loads", String(new URLSearchParams(typedValues(form))));
}

export const keptLoads = () => new URLSearchParams(forThisTab.get("loads") ?? "");
