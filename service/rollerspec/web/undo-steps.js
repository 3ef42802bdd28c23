// The Undo button of a form. The browser's Back button is left to go from view to view.
import { html } from "./dom.js";
import { forThisTab } from "./storage.js";
import { t } from "./words.js";

const MOST_STEPS = 50;

/**
 * The steps are kept for the tab, so they outlast a reload.
 * @param {string} view
 * @param {(inputs: URLSearchParams) => void} restore
 */
export function createUndo(view, restore) {
  /** @type {string[]} The inputs after each step. The last are those on screen. */
  let steps = JSON.parse(forThisTab.get(`steps-${view}`) ?? "[]");
  /** @type {string | symbol | undefined} */
  let lastEdit;
  const button = html("button", { type: "button", id: `${view}-undo`, click: undo }, t("Undo"));

  function undo() {
    if (steps.length < 2) return;
    steps.pop();
    restore(new URLSearchParams(steps.at(-1)));
  }

  /**
   * @param {string[][]} inputs
   * @param {string | symbol} [edit] Repeating an edit, as typing in a field does, stays one step.
   */
  function note(inputs, edit) {
    const now = String(new URLSearchParams(inputs));
    const isNewStep = edit !== undefined && edit !== lastEdit && now !== steps.at(-1);
    if (isNewStep || edit === undefined) lastEdit = edit;
    steps = [...steps.slice(-MOST_STEPS, isNewStep ? undefined : -1), now];
    forThisTab.set(`steps-${view}`, JSON.stringify(steps));
    button.ariaDisabled = String(steps.length < 2);
  }

  return { button, note };
}
