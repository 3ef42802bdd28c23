// A design as the JSON that `rollerspec slide` reads, and its report, order and layout as the API's files.
import { call, Problem } from "./api.js";
import { download, fileName } from "./download.js";
import { namesWithoutField } from "./form.js";
import { inputsOf } from "./slide-request.js";
import { t } from "./words.js";

const MOST_BYTES = 2 * 2 ** 20;
const [INVALID, UNANSWERABLE] = [400, 422];
const SAME_AS_ABSENT = ["false", "none"];
const CONTENTS = { pdf: "report", dxf: "layout", csv: "order", xlsx: "order" };

export function saveDesign(request) {
  download(`${fileName(request.reference) || "slide"}.json`, new Blob([JSON.stringify(request, null, 2), "\n"], { type: "application/json" }));
}

export async function slideFile({ request, slide }, format, signal) {
  const file = await call("v1/slides", { json: request, query: { format, revision: slide.catalog_revision }, signal });
  return [`${fileName(slide.reference) || "slide"}-${CONTENTS[format]}.${format}`, file];
}

function decoded(bytes) {
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()] ?? "utf-8";
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

const refusal = (cause) => new Problem({ detail: `${t("The file was not opened.")} ${cause}`, status: UNANSWERABLE });

async function parsed(file) {
  if (file.size > MOST_BYTES) throw refusal(t("It is over 2 MB, which no design is."));
  try {
    const text = decoded(new Uint8Array(await file.arrayBuffer()));
    return [text, JSON.parse(text)];
  } catch (fault) {
    throw refusal(t("It is not JSON in UTF-8 or UTF-16: {cause}", { cause: fault.message }));
  }
}

/** What the service says is wrong with a design's fields. */
async function errorsIn(text, signal) {
  try {
    await call("v1/slides", { json: text, signal });
    return [];
  } catch (fault) {
    if (![INVALID, UNANSWERABLE].includes(fault.status)) throw fault;
    return fault.errors.length > 0 ? fault.errors : [{ pointer: "", message: fault.message }];
  }
}

const countOfStrings = (json) => json.match(/"(?:[^"\\]|\\.)*"/g)?.length;

/** The form's inputs for a saved design, finished or not. It is refused only if the form would lose some of it. */
export async function readDesign(file, declaration, signal) {
  const [text, design] = await parsed(file);
  signal.throwIfAborted();
  // JSON.parse keeps only the last of a key that is given twice.
  const isReadWhole = Object.getPrototypeOf(design ?? 0) === Object.prototype && countOfStrings(text) === countOfStrings(JSON.stringify(design));
  const inputs = inputsOf(isReadWhole ? design : {});
  const homeless = namesWithoutField(declaration, inputs).filter((name) => !SAME_AS_ABSENT.includes(inputs.get(name)));
  if (isReadWhole && homeless.length === 0) {
    if (inputs.size === 0) throw refusal(t("It holds no design."));
    return inputs;
  }
  const isLost = ({ pointer }) => !isReadWhole || homeless.some((name) => `/${name.replaceAll(".", "/")}/`.startsWith(`${pointer}/`));
  const causes = (await errorsIn(text, signal)).filter(isLost).map(({ pointer, message }) => (pointer ? `${pointer}: ${message}` : message));
  throw refusal(causes.join(" ") || t("The form has no field for {names}.", { names: homeless.slice(0, 5).join(", ") }));
}
