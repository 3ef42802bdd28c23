// Asks for the API key. It is kept for this tab only, and never put in the address.
import { clearErrors, showError } from "./fields.js";
import { forThisTab } from "./storage.js";
import { t } from "./words.js";

const dialog = document.getElementById("key-dialog");
const form = document.getElementById("key-form");
const input = document.getElementById("key");
let asking;

export const storedKey = () => forThisTab.get("api-key");

/** Resolves to false if the user cancels. Calls that are refused together share one dialog. */
export function askForKey(lastWasWrong) {
  asking ??= new Promise((resolve) => {
    clearErrors(form);
    if (lastWasWrong) showError(input, t("That key was not accepted."));
    input.value = dialog.returnValue = "";
    const answer = () => {
      asking = undefined;
      resolve(dialog.returnValue === "given");
    };
    dialog.addEventListener("close", answer, { once: true });
    dialog.showModal();
  });
  return asking;
}

document.getElementById("key-cancel").addEventListener("click", () => dialog.close());
form.addEventListener("submit", (event) => {
  event.preventDefault();
  const key = input.value.trim();
  if (!/^[!-~]+$/.test(key)) {
    clearErrors(form);
    showError(input, t("A key has no spaces and no accented letters."));
    return;
  }
  forThisTab.set("api-key", key);
  dialog.close("given");
});
