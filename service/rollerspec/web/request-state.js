// The one way in which the page asks the service, and shows whether what is on screen answers the present inputs.
import { Problem } from "./api.js";
import { fill, html, refill } from "./dom.js";
import { goTo, placeErrors } from "./field-marks.js";
import { readFields } from "./fields.js";
import { t } from "./words.js";

/** @typedef {import("./types.js").Content} Content */
/** @typedef {"pending" | "current" | "out-of-date" | "failed"} State Out of date means that a field must be corrected first. */
/** @typedef {{content?: Content, summary?: Content, afterwards?: () => void}} Answer */
/** @typedef {(signal: AbortSignal) => Promise<Answer | void>} Job */

// The same request would be refused again.
const FINAL_STATUSES = [400, 404, 413, 415, 422];

class UnreadableFields extends Error {}

/** @type {Map<HTMLElement, () => void>} By its region, each request that the service did not take, and what to do once it is back. */
const stalled = new Map();

/**
 * The request that a form makes. If a field cannot be read, the job ends here.
 * @param {HTMLFormElement} form
 * @returns {import("./types.js").ApiObject}
 */
export function readOrStop(form) {
  const request = readFields(form);
  if (!request) throw new UnreadableFields();
  return request;
}

/**
 * Appends a status and an output to `region`, whose `data-state` then tells the state.
 * @param {HTMLElement} region
 * @param {object} options
 * @param {string} options.waiting What to say while the request is pending.
 * @param {string} [options.name] Begins the ids of the status and the output.
 * @param {HTMLFormElement} [options.form] Takes the errors that name its fields.
 * @param {(state: State, summary: Content) => void} [options.changed]
 * @param {boolean} [options.isAction] It changes the form or saves a file, so only the user may repeat it.
 */
export function createRequest(region, { waiting, name, form, changed, isAction }) {
  const status = html("div", { id: name && `${name}-status`, class: "request-status", role: "status" });
  const output = html("div", { id: name && `${name}-output`, class: "request-output" });
  region.append(status, output);
  region.tabIndex = -1;
  /** @type {AbortController | undefined} */
  let newest;

  /**
   * @param {State} state
   * @param {Content} said
   * @param {Content} [summary]
   */
  function enter(state, said, summary) {
    const isWithdrawn = state === "out-of-date" || state === "failed";
    if (isWithdrawn && output.contains(document.activeElement)) region.focus({ preventScroll: true });
    stalled.delete(region);
    region.dataset.state = state;
    region.ariaBusy = state === "pending" ? "true" : null;
    output.inert = isWithdrawn;
    const stale = isWithdrawn && output.hasChildNodes() && html("p", { class: "notice warning stale" }, t("The results below are out of date: they are for earlier inputs."));
    refill(status, said, stale);
    changed?.(state, summary);
  }

  /**
   * @param {unknown} fault
   * @param {Job} job
   */
  function showFault(fault, job) {
    const line = (/** @type {Content[]} */ ...said) => html("p", { class: "notice error" }, said);
    const button = (/** @type {string} */ title, /** @type {() => void} */ click) => [" ", html("button", { type: "button", click }, title)];
    const retry = button(t("Try again"), () => run(job));
    if (!(fault instanceof Problem || fault instanceof UnreadableFields)) {
      reportError(fault);
      return enter("failed", line(t("The page could not show the answer."), retry));
    }
    const unplaced = fault instanceof Problem && (form ? placeErrors(form, fault) : fault.message);
    if (!unplaced) return enter("out-of-date", line(t("Correct the marked field to see the results."), button(t("Go to it"), () => goTo(form?.querySelector("[aria-invalid]")))));
    const isFinal = FINAL_STATUSES.includes(fault.status);
    enter("failed", line(unplaced, !isFinal && retry));
    if (!isFinal) stalled.set(region, isAction ? clear : () => run(job));
  }

  /**
   * Ends the job before it, so that a slow answer never replaces a newer one.
   * @param {Job} job
   * @param {number} [delayMs]
   */
  async function run(job, delayMs = 0) {
    newest?.abort();
    const { signal } = (newest = new AbortController());
    enter("pending", html("p", { class: "pending" }, waiting));
    if (delayMs) await new Promise((resume) => setTimeout(resume, delayMs));
    const stalledBefore = [...stalled];
    try {
      signal.throwIfAborted();
      const { content, summary, afterwards } = (await job(signal)) ?? {};
      signal.throwIfAborted();
      output.inert = false;
      refill(output, content);
      enter("current", null, summary);
      afterwards?.();
      for (const [other, recover] of stalledBefore) if (stalled.get(other) === recover && !other.closest("[hidden]")) recover();
    } catch (fault) {
      if (!signal.aborted) showFault(fault, job);
    }
  }

  /** For when the last answer is of something else altogether. */
  function clear() {
    newest?.abort();
    fill(output);
    enter("current", null);
  }

  // A button in an old answer would act on old inputs.
  const ignoreWhilePending = (/** @type {Event} */ event) => region.dataset.state === "pending" && /** @type {Element} */ (event.target).closest("button") && event.stopPropagation();
  output.addEventListener("click", ignoreWhilePending, { capture: true });
  return { run, clear };
}
