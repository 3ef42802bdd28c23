// The catalog's revisions, as the choices of a list.
import { call } from "./api.js";
import { t } from "./words.js";

/** @type {import("./types.js").ApiObject[] | undefined} */
let revisions;

/**
 * @param {AbortSignal} signal
 * @returns {Promise<string[][]>} Each id, with its label.
 */
export async function revisionChoices(signal) {
  revisions ??= (await call("v1/catalog/revisions", { signal })).items;
  const translated = (/** @type {string} */ label) => label.replace(/^Bundled with (.*)/, (_, release) => t("Bundled with {release}", { release }));
  return (revisions ?? []).map(({ id, label }) => [id, `${id.slice(0, 8)} ${translated(label)}`]);
}
