// Every call to the service goes through `call`, and uses only the public API.
import { withLabels } from "./field-names.js";
import { askForKey, storedKey } from "./key-dialog.js";
import { unitSet } from "./units.js";
import { language, t } from "./words.js";

/** An RFC 9457 problem document, or a failure to reach the service. */
export class Problem extends Error {
  constructor({ detail, status = 0, code = "", errors = [] }) {
    super(detail);
    this.status = status;
    this.code = code;
    this.errors = errors;
  }
}

function labelled(key, value) {
  const isSaid = ["message", "detail"].includes(key) || Array.isArray(this);
  return isSaid && typeof value === "string" ? withLabels(value, this.pointer) : value;
}

/**
 * GETs `path`, or POSTs `json` or `file` to it. Resolves to the JSON answer, or to a Blob for a download.
 * @param {string} path
 * @param {{json?: object | string, file?: FormData, query?: Record<string, unknown>, signal?: AbortSignal}} [options]
 */
export async function call(path, { json, file, query = {}, signal } = {}) {
  const wording = { lang: language, units: unitSet, mark_fields: !query.format };
  const parameters = new URLSearchParams(Object.entries({ ...wording, ...query }).filter(([, value]) => value !== "" && value != null));
  const body = typeof json === "object" ? JSON.stringify(json) : (json ?? file);
  for (;;) {
    const key = storedKey();
    const headers = { "X-Requested-With": "rollerspec" }; // So that a 401 opens no dialog of the browser's.
    if (json) headers["Content-Type"] = "application/json";
    if (key) headers["X-API-Key"] = key;
    let response;
    try {
      response = await fetch(`${path}?${parameters}`, { method: body ? "POST" : "GET", headers, body, signal });
    } catch (fault) {
      signal?.throwIfAborted();
      throw new Problem({ detail: file ? t("The service cannot be reached, or the file has changed.") : t("The service cannot be reached.") });
    }
    if (response.status === 401) {
      if (storedKey() !== key || (await askForKey(Boolean(key)))) continue;
      throw new Problem({ detail: t("This service needs an API key. Ask your administrator for one."), status: response.status });
    }
    const isJson = response.headers.get("Content-Type")?.includes("json");
    let answer;
    try {
      answer = isJson ? JSON.parse(await response.text(), labelled) : await response.blob();
    } catch {
      signal?.throwIfAborted();
      throw new Problem({ detail: t("The service's answer was incomplete.") });
    }
    signal?.throwIfAborted();
    if (response.ok && (isJson || query.format)) return answer;
    throw new Problem(isJson ? answer : { detail: t("The service answered with status {status}.", response) });
  }
}

export const fetchPart = (code, options) => call(`v1/catalog/models/${encodeURIComponent(code)}`, options);
