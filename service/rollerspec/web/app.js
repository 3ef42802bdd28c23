// Shows the view that the address names, and hands it the address's inputs.
import { readAddress } from "./address.js";
import { openCatalog } from "./catalog-view.js";
import { openCodes } from "./code-view.js";
import "./file-view.js";
import { openSize } from "./size-view.js";

const views = { size: openSize, codes: openCodes, catalog: openCatalog };

function show() {
  const { view, inputs } = readAddress();
  const current = Object.hasOwn(views, view) ? view : "size";
  for (const name of Object.keys(views)) {
    document.getElementById(`${name}-view`).hidden = name !== current;
    document.querySelector(`nav [data-view=${name}]`).ariaCurrent = name === current ? "page" : null;
  }
  views[current](inputs);
}

addEventListener("hashchange", show);
show();
