// What changed in the catalog since another revision.
import { call } from "./api.js";
import { html, partLink, section, table } from "./dom.js";
import { t, wordFor } from "./words.js";

/** @typedef {import("./types.js").ApiObject} ApiObject */
/** @typedef {import("./types.js").Content} Content */

const MOST_CHANGES_SHOWN = 1000;

/**
 * @param {string} since
 * @param {string} revision
 * @param {AbortSignal} signal
 * @returns {Promise<Content>}
 */
export async function changesSince(since, revision, signal) {
  const { items, total } = await call("v1/catalog/changes", { query: { since, revision, limit: MOST_CHANGES_SHOWN }, signal });
  const prose = (/** @type {string | null} */ value) => value != null && html("div", { class: "prose" }, String(value));
  /** @type {{title: string, cell: (change: ApiObject) => Content}[]} */
  const columns = [
    { title: t("Part"), cell: ({ model, kind }) => model && (kind === "removed" ? model : partLink(model)) },
    { title: t("Change"), cell: ({ kind }) => wordFor(kind) },
    { title: t("Catalog entry"), cell: (change) => html("span", { class: "code" }, [change.table, change.key !== change.model && change.key, change.column].filter(Boolean).join(" / ")) },
    { title: t("Before"), cell: ({ before }) => prose(before) },
    { title: t("After"), cell: ({ after }) => prose(after) },
  ];
  const counted = [t("Changes: {count}.", { count: total }), total > items.length && t("The first {count} are shown.", { count: items.length }), total > 0 && t("The figures are in the catalog's own units.")];
  const title = t("Changes since revision {revision}", { revision: since.slice(0, 8) });
  return html("div", { id: "catalog-changes" }, section(title, html("p", { class: "aside" }, counted.filter(Boolean).join(" ")), total > 0 && table(title, columns, items)));
}
