// "Check codes": one code, explained as it is typed. The view also holds the code builder and the file check.
import { writeAddress } from "./address.js";
import { call } from "./api.js";
import { builderInputs, openBuilder } from "./code-builder.js";
import { badge, html, noticeList, replacementLink } from "./dom.js";
import { createExample } from "./example-values.js";
import { clearErrors, typedValues } from "./fields.js";
import { openFileCheck } from "./file-view.js";
import { createRequest } from "./request-state.js";
import { t } from "./words.js";

const TYPING_PAUSE_MS = 120;
const [view, form, input, fileForm] = ["codes-view", "code-form", "code", "file-form"].map((id) => document.getElementById(id));
const request = createRequest(document.getElementById("code-result"), { waiting: t("Checking…"), form });
const example = createExample(form, new URLSearchParams({ code: "FT5038 P1 -750L" }), () => enter(""));
form.append(example.note);

export function openCodes(given) {
  const inputs = example.inputsFor(given);
  input.value = inputs.get("code") ?? "";
  const opening = [update(), openBuilder(inputs), openFileCheck(inputs)];
  remember();
  return Promise.all(opening);
}

const remember = () => writeAddress("codes", [...typedValues(form), ...builderInputs(), ...typedValues(fileForm), ...example.mark()]);

function enter(code) {
  input.value = code;
  input.focus();
  update();
  remember();
}

function update(delayMs) {
  return request.run(async (signal) => {
    clearErrors(form);
    return { content: input.value.trim() !== "" && explained(await call("v1/model-codes/parse", { json: { code: input.value }, signal })) };
  }, delayMs);
}

function explained(result) {
  const { status, canonical, segments, notices, suggestions } = result;
  const segment = ({ kind, text, meaning }) =>
    html("div", { class: `segment ${kind}` }, html("dt", { class: "code" }, text), html("dd", {}, meaning));
  const offer = (code) => html("button", { type: "button", class: "code", click: () => enter(code) }, code);
  // Another maker's code is no typing error, so THK's is not offered in one click.
  const toReplacement = replacementLink(result);
  const anotherPart = html("p", { class: "notice warning" }, t("THK's {codes} is a different part, and its load ratings differ. Compare the two before you order it.", { codes: suggestions.join(", ") }));
  return [
    html("p", { class: "row" }, badge(status), canonical && [t("Order as"), html("strong", { class: "code" }, canonical)]),
    html("dl", { class: "segments" }, segments.map(segment)),
    noticeList(notices),
    suggestions.length > 0 && (toReplacement ? anotherPart : html("p", { class: "row" }, t("Did you mean"), suggestions.map(offer))),
    toReplacement,
  ];
}

input.addEventListener("input", () => update(TYPING_PAUSE_MS));
document.getElementById("builder-reset").addEventListener("click", () => {
  openBuilder(new URLSearchParams());
  remember();
});
view.addEventListener("input", remember);
view.addEventListener("submit", (event) => event.preventDefault());
