// A list beside what it should hold: each code with its expected and its found quantity.
import { badge, code, html, section, table } from "./dom.js";
import { t } from "./words.js";

/** @typedef {import("./types.js").ApiObject} ApiObject */
/** @typedef {import("./types.js").Content} Content */

/** @type {Record<string, string[]>} Each status's word and tone, the gravest first. */
const STATUSES = {
  missing: [t("missing"), "fail"],
  short: [t("too few"), "fail"],
  unexpected: [t("not expected"), "marginal"],
  surplus: [t("surplus"), "marginal"],
  uncounted: [t("no quantity"), "marginal"],
  matches: [t("matches"), "pass"],
};
const MOST_CELLS_NAMED = 8;

/**
 * @param {ApiObject[]} comparison
 * @param {string} fileName That of the design or list that it was compared with.
 * @returns {Content}
 */
export function listComparison(comparison, fileName) {
  const rank = (/** @type {ApiObject} */ { status }) => Object.keys(STATUSES).indexOf(status);
  /** @type {{title: string, numeric?: boolean, cell: (line: ApiObject) => Content}[]} */
  const columns = [
    { title: t("Order code"), cell: (line) => code(line.code) },
    { title: t("Status"), cell: ({ status }) => badge(STATUSES[status][0], STATUSES[status][1]) },
    { title: t("Expected"), numeric: true, cell: ({ expected }) => expected },
    { title: t("Found"), numeric: true, cell: ({ found }) => found ?? "–" },
    { title: t("Cell"), cell: ({ references }) => references.slice(0, MOST_CELLS_NAMED).join(", ") + (references.length > MOST_CELLS_NAMED ? ", …" : "") },
  ];
  const title = t("Compared with {file}", { file: fileName });
  return html("div", { id: "list-comparison" }, section(title, table(title, columns, comparison.toSorted((a, b) => rank(a) - rank(b)))));
}
