// What changed in the catalog since another revision.
import { call } from "./api.js";
import { COLUMN_NAMES, columnTitle, tableTitle } from "./catalog-words.js";
import { html, partLink, section, table } from "./dom.js";
import { t, wordFor } from "./words.js";

/** @typedef {import("./types.js").ApiObject} ApiObject */
/** @typedef {import("./types.js").Content} Content */

const MOST_CHANGES_SHOWN = 1000;
const WORDED_COLUMNS = ["status", "joining", "grade", "severity"];
// A row that was added or removed comes as "column value, column value".
const NEXT_CELL = new RegExp(`(?:^|, )(${COLUMN_NAMES.join("|")}) `);

/** @type {(column: string, value: string) => string} */
const valueText = (column, value) => (WORDED_COLUMNS.includes(column) ? wordFor(value) : value);

/** @param {string} row */
function rowText(row) {
  const [, ...pieces] = row.split(NEXT_CELL);
  return pieces.flatMap((column, index) => (index % 2 === 0 && pieces[index + 1] ? [`${columnTitle(column)}: ${valueText(column, pieces[index + 1])}`] : [])).join("; ");
}

/** @type {(column: string | null, value: string | null) => Content} */
const cellOf = (column, value) => value != null && html("div", { class: "prose" }, column ? valueText(column, value) : rowText(value));

/**
 * @param {string} since
 * @param {string} revision
 * @param {AbortSignal} signal
 * @returns {Promise<Content>}
 */
export async function changesSince(since, revision, signal) {
  const { items, total } = await call("v1/catalog/changes", { query: { since, revision, limit: MOST_CHANGES_SHOWN }, signal });
  /** @type {{title: string, cell: (change: ApiObject) => Content}[]} */
  const columns = [
    { title: t("Part"), cell: ({ model, kind }) => model && (kind === "removed" ? model : partLink(model)) },
    { title: t("Change"), cell: ({ kind }) => wordFor(kind) },
    { title: t("Catalog entry"), cell: (change) => [tableTitle(change.table), change.key !== change.model && change.key, change.column && columnTitle(change.column)].filter(Boolean).join(" / ") },
    { title: t("Before"), cell: ({ column, before }) => cellOf(column, before) },
    { title: t("After"), cell: ({ column, after }) => cellOf(column, after) },
  ];
  const counted = [t("Changes: {count}.", { count: total }), total > items.length && t("The first {count} are shown.", { count: items.length }), total > 0 && t("The figures are in the catalog's own units.")];
  const title = t("Changes since revision {revision}", { revision: since.slice(0, 8) });
  return html("div", { id: "catalog-changes" }, section(title, html("p", { class: "aside" }, counted.filter(Boolean).join(" ")), total > 0 && table(title, columns, items)));
}
