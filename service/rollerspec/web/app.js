// Shows the view that the address names, and hands it the address's inputs.
import "./preferences.js";
import { keptInputs, readAddress } from "./address.js";
import { openCatalog } from "./catalog-view.js";
import { openCodes } from "./code-view.js";
import { openEvaluate } from "./evaluate-view.js";
import { deleteExpiredFiles } from "./kept-file.js";
import { openPart } from "./part-view.js";
import { openReplace } from "./replace-view.js";
import { openAtItsPlace } from "./scroll-places.js";
import { openSize } from "./size-view.js";
import { openSlide } from "./slide-view.js";

const views = {
  slide: openSlide,
  size: openSize,
  evaluate: openEvaluate,
  replace: openReplace,
  codes: openCodes,
  catalog: openCatalog,
  part: openPart,
};

function open(current, inputs) {
  for (const name of Object.keys(views)) document.getElementById(`${name}-view`).hidden = name !== current;
  for (const link of document.querySelectorAll("nav [data-view]")) {
    link.ariaCurrent = link.dataset.view === (current === "part" ? "catalog" : current) ? "page" : null;
  }
  return views[current](inputs ?? keptInputs(current));
}

function show() {
  const { view, inputs } = readAddress();
  const current = Object.hasOwn(views, view) ? view : "slide";
  openAtItsPlace(current, () => open(current, inputs));
  deleteExpiredFiles();
}

addEventListener("hashchange", show);
show();
