// A place where a file is dropped or chosen. It shows which file it holds, and keeps that across a reload.
import { fill, html, problemLine } from "./dom.js";
import { fileKeeper } from "./kept-file.js";
import { t } from "./words.js";

const MOST_BYTES_KEPT = 20 * 2 ** 20;

/**
 * @param {string} name The id of its file input, which stands in a drop zone.
 * @param {() => void} changed
 */
export function createFileSlot(name, changed) {
  const chooser = /** @type {HTMLInputElement} */ (document.getElementById(name));
  const zone = /** @type {HTMLElement} */ (chooser.closest(".drop-zone"));
  const chosen = zone.appendChild(html("div", { id: `${name}-chosen`, class: "row" }));
  const keeper = fileKeeper(name);
  /** @type {{file?: File, restore: () => Promise<void>}} */
  const slot = { restore };

  /** @type {(file?: File, remark?: string) => void} */
  function use(file, remark) {
    slot.file = file;
    const remove = () => {
      choose();
      chooser.focus();
    };
    fill(chosen, file && [html("strong", {}, file.name), html("button", { type: "button", click: remove }, t("Remove")), html("span", { class: "aside" }, remark)]);
  }

  /** @param {File} [file] */
  function choose(file) {
    use(file);
    keeper.keep(file && file.size <= MOST_BYTES_KEPT ? file : undefined);
    changed();
  }

  async function restore() {
    const kept = !slot.file && (await keeper.kept());
    if (kept && !slot.file) use(kept, t("It is as it was when you chose it. If it has changed since, choose it again."));
  }

  chooser.addEventListener("change", () => {
    const file = chooser.files?.[0];
    chooser.value = ""; // So that the same file, once corrected, can be chosen again.
    if (file) choose(file);
  });
  zone.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    const files = event.dataTransfer?.files;
    if (files?.length === 1) choose(files[0]);
    else chosen.append(problemLine({ message: t("Drop one file at a time.") }));
  });
  return slot;
}
