// "Your loads" are those of the last form that the user filled in, be it that of Size or of Evaluate.
import { typedValues } from "./fields.js";
import { forThisTab } from "./storage.js";

/** @param {HTMLFormElement} form One that still has its example's load is left out. */
export function keepLoads(form) {
  if (!form.querySelector(".example[name$=load_kn]:enabled")) forThisTab.set("loads", String(new URLSearchParams(typedValues(form))));
}

export const keptLoads = () => new URLSearchParams(forThisTab.get("loads") ?? "");
