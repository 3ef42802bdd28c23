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
    return (fault.errors.length > 0 ? fault.errors : [{ pointer: "", message: fault.message }]).map((error) => ({ ...error, code: fault.code }));
  }
}

/** The form's inputs for a saved design, finished or not. It is refused only if the form would lose some of it. */
export async function readDesign(file, declaration, signal) {
  const [text, design] = await parsed(file);
  const errors = await errorsIn(text, signal);
  const inputs = inputsOf(errors.some(({ pointer }) => pointer === "") ? {} : design);
  const homeless = namesWithoutField(declaration, inputs).filter((name) => !SAME_AS_ABSENT.includes(inputs.get(name)));
  // JSON.parse keeps only the last of a key that is given twice, so that error is gone from what it has read.
  const stillWrong = errors.some(({ code }) => code === "invalid_request") ? await errorsIn(JSON.stringify(design), signal) : errors;
  const isLost = ({ pointer, message }) =>
    pointer === "" ||
    homeless.some((name) => `/${name.replaceAll(".", "/")}/`.startsWith(`${pointer}/`)) ||
    !stillWrong.some((error) => error.pointer === pointer && error.message === message);
  const lost = errors.filter(isLost);
  if (lost.length > 0) throw refusal(lost.map(({ pointer, message }) => (pointer ? `${pointer}: ${message}` : message)).join(" "));
  if (homeless.length > 0) throw refusal(t("The form has no field for {names}.", { names: homeless.slice(0, 5).join(", ") }));
  if (inputs.size === 0) throw refusal(t("It holds no design."));
  return inputs;
}
