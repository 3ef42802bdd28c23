// Brings a view back to where it was scrolled. The browser cannot, since the content arrives after the view opens.
import { forThisTab } from "./storage.js";

/** @type {string | undefined} */
let shownView;

history.scrollRestoration = "manual";

/** @param {string} address */
function keepPlace(address) {
  if (shownView) forThisTab.set(`place-${shownView}`, JSON.stringify({ hash: new URL(address).hash, y: scrollY }));
}

/**
 * @param {string} view
 * @param {() => unknown} open Shows the view, and resolves when its content is there.
 */
export async function openAtItsPlace(view, open) {
  const isAnotherView = view !== shownView;
  const place = JSON.parse(forThisTab.get(`place-${view}`) ?? "{}");
  shownView = view;
  const opening = open();
  if (!isAnotherView) return;
  scrollTo(0, 0);
  await opening;
  if (shownView === view && place.hash === location.hash && scrollY === 0) scrollTo(0, place.y);
}

addEventListener("hashchange", ({ oldURL }) => keepPlace(oldURL));
addEventListener("pagehide", () => keepPlace(location.href));
