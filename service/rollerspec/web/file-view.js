// "Check codes": a whole file, with its faulty rows first and an annotated copy to download.
import { call } from "./api.js";
import { badge, code, fill, html, noticeList, replacementLink, table } from "./dom.js";
import { downloadButton } from "./download.js";
import { setValue } from "./fields.js";
import { createFileSlot } from "./file-slot.js";
import { listComparison } from "./list-comparison.js";
import { createRequest, readOrStop } from "./request-state.js";
import { t, wordFor } from "./words.js";

const MOST_ROWS_SHOWN = 500;
const TYPING_PAUSE_MS = 400;
const form = document.getElementById("file-form");
const request = createRequest(document.getElementById("file-result"), { waiting: t("Checking…"), form });
const [list, against] = ["file", "against"].map((name) => createFileSlot(name, checkAnew));

const problems = ({ notices }) => notices.filter(({ severity }) => severity !== "info");
const isLikelyTypo = (result) => result.status === "unrecognized" && result.suggestions.length > 0;

function urgency(result) {
  if (result.status === "invalid" || result.status === "incomplete") return 0;
  if (isLikelyTypo(result)) return 1;
  if (problems(result).length > 0) return 2;
  return result.status === "valid" ? 3 : 4;
}

export async function openFileCheck(inputs) {
  for (const control of form.querySelectorAll("[name]")) {
    if (control.type === "checkbox") control.checked = inputs.has(control.name);
    else setValue(control, inputs.get(control.name) ?? "");
  }
  await Promise.all([list.restore(), against.restore()]);
  return check();
}

function checkAnew() {
  request.clear();
  check();
}

function upload(files) {
  const body = new FormData();
  for (const [name, file] of Object.entries(files)) if (file) body.append(name, file);
  return body;
}

function check(delayMs) {
  const files = { file: list.file, against: against.file };
  const { machines } = form.elements;
  machines.disabled = machines.parentElement.hidden = !files.against;
  const job = async (signal) => {
    const query = readOrStop(form);
    const answer = await call("v1/bom-checks", { file: upload(files), query, signal });
    fill(document.getElementById("sheet-names"), answer.read_as.sheets.filter(({ name }) => name).map(({ name }) => new Option(name)));
    return { content: report(files, query, answer) };
  };
  return files.file && request.run(job, delayMs);
}

function foundCode({ input, status, canonical, suggestions }, cellText, isOneOfSeveral) {
  const shown = canonical ?? (input !== cellText && input);
  const offers = suggestions.map((text) => html("div", {}, shown && `${t("Did you mean")} `, code(text), "?"));
  return [shown && html("div", { class: "found" }, code(shown), isOneOfSeveral && ` ${wordFor(status)}`), !canonical && offers];
}

function report(files, query, { verdict, summary, read_as: read, notices, rows, comparison, catalog_revision: revision }) {
  const typos = rows.filter(({ result }) => isLikelyTypo(result)).length;
  const { unrecognized, ...others } = summary;
  const counted = [...Object.entries(others).map(([name, count]) => [wordFor(name), count]), [t("likely typo"), typos], [wordFor("unrecognized"), unrecognized - typos]];
  const counts = counted.map(([name, count]) => `${name}: ${count}`);
  const severalSheets = read.sheets.length > 1;
  const shown = rows.toSorted((a, b) => urgency(a.result) - urgency(b.result)).slice(0, MOST_ROWS_SHOWN);
  const columns = [
    { title: t("Cell"), cell: ({ sheet, column, row }) => `${severalSheets ? `${sheet}!` : ""}${column}${row}` },
    { title: t("As written"), cell: ({ result }) => html("span", { class: "code written" }, result.input.slice(0, 200)) },
    { title: t("Status"), cell: ({ result }) => (isLikelyTypo(result) ? badge(t("likely typo"), "marginal") : badge(result.status)) },
    { title: t("Code"), cell: ({ result, codes }) => (codes.length > 0 ? codes : [result]).map((found) => foundCode(found, result.input, codes.length > 1)) },
    { title: t("Problem"), cell: ({ result }) => [problems(result).length > 0 && html("div", { class: "prose" }, problems(result).map(({ message }) => message).join(" ")), replacementLink(result)] },
  ];
  const annotated = async (format, signal) => [
    `${files.file.name.replace(/\.[^.]*$/, "")}-checked.${format}`,
    await call("v1/bom-checks", { file: upload(files), query: { ...query, format, revision }, signal }),
  ];
  const button = (format) => downloadButton(`annotated-${format}`, t("Download annotated {format}", { format: format.toUpperCase() }), (signal) => annotated(format, signal));
  const readFrom = ({ name, columns: letters }) => letters.length > 0 && [name, letters.join(", ")].filter(Boolean).join(": ");
  const columnsRead = read.sheets.map(readFrom).filter(Boolean).join("; ");
  return [
    html("p", { id: "file-verdict", class: "row" }, badge(verdict), counts.join(", ")),
    noticeList(notices),
    comparison && [listComparison(comparison, files.against.name), rows.length > 0 && html("h3", {}, t("Checked rows"))],
    rows.length > 0 && [html("div", { class: "row" }, button("xlsx"), button("csv")), table(t("Checked rows"), columns, shown)],
    html(
      "p",
      { class: "aside" },
      rows.length > shown.length && [t("The first {shown} of {count} rows are shown; the annotated copy has them all.", { shown: shown.length, count: rows.length }), " "],
      [t("Read as {value}.", { value: [wordFor(read.format), read.encoding].filter(Boolean).join(", ") }), " "],
      columnsRead && [t("Code columns: {columns}.", { columns: columnsRead }), " "],
      t("Catalog revision {revision}.", { revision }),
    ),
  ];
}

form.addEventListener("input", ({ target }) => check(target.type === "checkbox" ? 0 : TYPING_PAUSE_MS));
