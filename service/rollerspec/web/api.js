// Every call to the service goes through `call`, and uses only the public API.
import { askForKey, storedKey } from "./key-dialog.js";

/** An RFC 9457 problem document, or a failure to reach the service. */
export class Problem extends Error {
  constructor({ detail, status, errors = [] }) {
    super(detail);
    this.status = status;
    this.errors = errors;
  }
}

/** GETs `path`, or POSTs `json` or `file` to it. Resolves to the JSON answer, or to a Blob for a download. */
export async function call(path, { json, file, query = {}, signal } = {}) {
  const parameters = new URLSearchParams(Object.entries(query).filter(([, value]) => value !== "" && value != null));
  const body = json ? JSON.stringify(json) : file;
  for (;;) {
    const key = storedKey();
    const headers = {};
    if (body) headers["Content-Type"] = json ? "application/json" : "application/octet-stream";
    if (key) headers["X-API-Key"] = key;
    let response;
    try {
      response = await fetch(`${path}?${parameters}`, { method: body ? "POST" : "GET", headers, body, signal });
    } catch (fault) {
      signal?.throwIfAborted();
      throw new Problem({ detail: `The service cannot be reached${file ? ", or the file has changed" : ""}. Try again.` });
    }
    if (response.status === 401 && (storedKey() !== key || (await askForKey(Boolean(key))))) continue;
    const isJson = response.headers.get("Content-Type")?.includes("json");
    const answer = await (isJson ? response.json() : response.blob());
    signal?.throwIfAborted();
    if (response.ok) return answer;
    throw new Problem(isJson ? answer : { detail: `The service answered with status ${response.status}.` });
  }
}

export const fetchPart = (code, options) => call(`v1/catalog/models/${encodeURIComponent(code)}`, options);

/** Returns a runner that aborts its previous job, so that a slow answer never overwrites a newer one. */
export function newestOnly(showProblem) {
  let controller;
  return async (job, delayMs = 0) => {
    controller?.abort();
    const { signal } = (controller = new AbortController());
    if (delayMs) await new Promise((resume) => setTimeout(resume, delayMs));
    try {
      if (!signal.aborted) await job(signal);
    } catch (fault) {
      if (signal.aborted) return;
      if (!(fault instanceof Problem)) throw fault;
      showProblem(fault);
    }
  };
}
