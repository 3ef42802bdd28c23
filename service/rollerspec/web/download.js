// Hands the user a file.
import { html } from "./dom.js";
import { createRequest } from "./request-state.js";
import { t } from "./words.js";

export const fileName = (title) => title?.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "").slice(0, 60);

export function download(name, blob) {
  const link = html("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Each button has a request of its own, with its progress and its error beside it. `fetchFile` resolves to `[name, blob]`. */
export function downloadButton(id, title, fetchFile) {
  const button = html("button", { type: "button", id }, title);
  const region = html("div", { class: "download" }, button);
  const request = createRequest(region, { waiting: t("Preparing the file…"), isAction: true });
  button.addEventListener("click", () => request.run(async (signal) => download(...(await fetchFile(signal)))));
  return region;
}

export const reportButton = (id, fetchFile) => downloadButton(id, t("Download the report (PDF)"), fetchFile);
