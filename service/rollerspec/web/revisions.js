// The catalog's revisions: as the choices of a list, and as a note on an answer from one that is not active.
import { call } from "./api.js";
import { html } from "./dom.js";
import { t } from "./words.js";

/** @typedef {import("./types.js").ApiObject} ApiObject */

/** @type {ApiObject[] | undefined} Asked for again with each view, since another may have become the active one. */
let revisions;

addEventListener("hashchange", () => (revisions = undefined));

/**
 * @param {AbortSignal} signal
 * @returns {Promise<ApiObject[]>}
 */
const everyRevision = async (signal) => (revisions ??= (await call("v1/catalog/revisions", { signal })).items);

/** @param {ApiObject} revision */
function nameOf({ id, label, active }) {
  const name = `${id.slice(0, 8)} ${label.replace(/^Bundled with (.*)/, (/** @type {string} */ _, /** @type {string} */ release) => t("Bundled with {release}", { release }))}`;
  return active ? `${t("Active")}: ${name}` : name;
}

/**
 * @param {AbortSignal} signal
 * @returns {Promise<string[][]>} Each id, with its label.
 */
export const revisionChoices = async (signal) => (await everyRevision(signal)).map((revision) => [revision.id, nameOf(revision)]);

/**
 * @param {string | null | undefined} pinned An id, or its start.
 * @param {AbortSignal} signal
 * @returns {Promise<import("./types.js").Content>}
 */
export async function pinnedNote(pinned, signal) {
  const revision = pinned ? (await everyRevision(signal)).find(({ id }) => id.startsWith(pinned)) : undefined;
  if (!revision || revision.active) return null;
  return html("p", { class: "notice warning pinned-revision" }, t("These figures are from catalog revision {revision}, which is not the active one.", { revision: nameOf(revision) }));
}
