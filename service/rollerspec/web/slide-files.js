// A design as the JSON that `rollerspec slide` reads, and its order list as CSV.
import { call, Problem } from "./api.js";
import { asCsv, download } from "./download.js";
import { flattened } from "./fields.js";

const MOST_BYTES = 2 * 2 ** 20;
const UNANSWERABLE = 422;
// The form shows these defaults as its empty choice.
const DEFAULTS = { pushes: "up", during: "always" };

const fileName = (reference) => reference?.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "").slice(0, 60) || "slide";

export function saveDesign(request) {
  download(`${fileName(request.reference)}.json`, new Blob([JSON.stringify(request, null, 2), "\n"], { type: "application/json" }));
}

export function saveOrder({ reference, order, verdict, catalog_revision: revision }) {
  const titles = ["Order code", "Quantity", "Kind", "Quantity is inferred", "Joint plates", "Mass in g", "Mass is an estimate", "Verdict on the slide", "Catalog revision"];
  const said = (isSo) => (isSo ? "yes" : "no");
  const row = (line) => [line.code, line.quantity, line.kind, said(line.quantity_inferred), line.joint_plates, line.mass_g && Math.round(line.mass_g), said(line.kind === "cage"), verdict, revision];
  download(`${fileName(reference)}-order.csv`, asCsv([titles, ...order.map(row)]));
}

function decoded(bytes) {
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()] ?? "utf-8";
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

/** The form's inputs for a saved design. The service judges it first, so that no misspelt field is dropped unseen. */
export async function readDesign(file, signal) {
  if (file.size > MOST_BYTES) throw new Problem({ detail: "It is over 2 MB, which no design is." });
  let design;
  try {
    design = JSON.parse(decoded(new Uint8Array(await file.arrayBuffer())));
  } catch (fault) {
    throw new Problem({ detail: `It is not JSON in UTF-8 or UTF-16: ${fault.message}` });
  }
  if (design?.constructor !== Object) throw new Problem({ detail: "It does not hold a JSON object." });
  try {
    await call("v1/slides", { json: design, signal });
  } catch (fault) {
    if (fault.status !== UNANSWERABLE) throw fault;
  }
  return new URLSearchParams(flattened(design).map(([name, value]) => [name, DEFAULTS[name.split(".").at(-1)] === value ? "" : value]));
}
