// A view with a form beside its results, which follow the form as it is typed.
import { writeAddress } from "./address.js";
import { asCheck } from "./assumptions.js";
import { worstFirst } from "./check-list.js";
import { badge, fill, html } from "./dom.js";
import { createExample } from "./example-values.js";
import { markChecks } from "./field-marks.js";
import { setChoices, typedValues } from "./fields.js";
import { createForm } from "./form.js";
import { createRequest, readOrStop } from "./request-state.js";
import { pinnedNote, revisionChoices } from "./revisions.js";
import { createUndo } from "./undo-steps.js";
import { t } from "./words.js";

const TYPING_PAUSE_MS = 200;
const STATE_BADGES = { pending: [t("calculating"), "plain"], "out-of-date": [t("correct a field"), "fail"], failed: [t("no result"), "fail"] };

/**
 * `answer(request, signal)` resolves to `{summary, content, checks, assumptions}`; the summary stays in sight on a phone, and the last two mark their fields.
 * `prepare(signal)` may fill the form's lists first. `edited(name)` may adjust the form after an edit. `pickName` is the address's name for the result that is picked.
 * `superseded()` is called whenever the inputs change, by whatever means.
 */
export function createWorkbench(view, { declaration, example: values, blank = {}, prepare, answer, edited, superseded, pickName, idPrefix = `${view}-` }) {
  const element = html("form", { id: `${view}-form`, class: "card", autocomplete: "off", novalidate: "" });
  const results = html("div", { id: `${view}-results`, class: "results" });
  const summary = html("span", { role: "status" });
  const jump = html("button", { form: element.id }, t("Results")); // As the form's default button, it also answers Enter.
  const back = html("button", { type: "button", click: () => element.scrollIntoView() }, t("Inputs"));
  const example = createExample(element, new URLSearchParams(values), clear);
  const undo = createUndo(view, (inputs) => show(inputs));
  const whole = document.getElementById(`${view}-view`);
  (whole.querySelector(".toolbar") ?? whole.appendChild(html("div", { class: "toolbar" }))).append(undo.button, example.note);
  whole.append(element, results, html("div", { class: "verdict-bar" }, summary, back, jump));

  const changed = (state, answered) => fill(summary, state === "current" ? answered : badge(...STATE_BADGES[state]));
  const request = createRequest(results, { name: view, waiting: t("Calculating…"), form: element, changed });
  const form = createForm(element, declaration, idPrefix, (name) => afterEdit(name, Symbol(name)));
  const bench = { form, picked: null, open: (inputs) => show(inputs, Symbol("open")), load, change, pick, update };

  function show(inputs, edit) {
    bench.picked = inputs?.get(pickName) ?? null;
    const hasOnlyAPick = inputs?.size === 1 && inputs.has(pickName);
    request.clear();
    form.show(example.inputsFor(hasOnlyAPick ? null : inputs));
    return update(edit);
  }

  function load(inputs) {
    bench.picked = null;
    request.clear();
    change(example.inputsFor(inputs));
  }

  function clear() {
    load(new URLSearchParams(blank));
    element.querySelector("input:enabled").focus();
  }

  function change(inputs) {
    form.show(inputs);
    update(Symbol("load"));
  }

  function pick(picked) {
    bench.picked = picked;
    return update(Symbol("pick"));
  }

  function afterEdit(name, edit, delayMs) {
    edited?.(name);
    form.refresh();
    update(edit, delayMs);
  }

  function update(edit, delayMs) {
    const inputs = [...typedValues(element), ...example.mark(), ...(bench.picked ? [[pickName, bench.picked]] : [])];
    superseded?.();
    undo.note(inputs, edit);
    writeAddress(view, inputs);
    return request.run(async (signal) => {
      setChoices(element.elements.revision, await revisionChoices(signal));
      await prepare?.(signal);
      signal.throwIfAborted();
      const answered = await answer(readOrStop(element), signal);
      const content = [await pinnedNote(element.elements.revision.value, signal), answered.content];
      return { ...answered, content, afterwards: () => markChecks(element, [...worstFirst(answered.checks ?? []), asCheck(answered.assumptions ?? [])]) };
    }, delayMs);
  }

  element.addEventListener("input", ({ target: { name } }) => name && afterEdit(name, name, TYPING_PAUSE_MS));
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    const invalid = element.querySelector("[name][aria-invalid]");
    (invalid ?? results).focus();
    if (!invalid) results.scrollIntoView();
  });
  return bench;
}
