// The address holds the view and its inputs, after the #, so that a link can be shared and no server logs it.

let lastEdit;

export function readAddress() {
  const [view, ...query] = location.hash.slice(1).split("?");
  return { view, inputs: new URLSearchParams(query.join("?")) };
}

export const addressOf = (view, inputs) => `#${view}?${new URLSearchParams(inputs)}`;

/** Each `edit` is a step that Back undoes. Repeating one, as typing in a field does, stays a single step. */
export function writeAddress(view, inputs, edit) {
  const link = document.querySelector(`nav [data-view=${view}]`);
  link.hash = addressOf(view, inputs);
  if (document.getElementById(`${view}-view`).hidden || link.hash === location.hash) return;
  history[edit && edit !== lastEdit ? "pushState" : "replaceState"](null, "", link.hash);
  lastEdit = edit;
}

addEventListener("hashchange", () => (lastEdit = undefined));
