// The page's language. It stands in the address before the #, so every link within the page keeps it.
import { forLaterVisits } from "./storage.js";
import { TEXTS } from "./wording-data.js";

export const LANGUAGES = { en: "English", ja: "日本語", ko: "한국어", es: "Español" };

const wishes = [new URLSearchParams(location.search).get("lang") ?? "", forLaterVisits.get("lang") ?? "", ...navigator.languages];

export const language = wishes.map((tag) => tag.toLowerCase().split("-")[0]).find((code) => Object.hasOwn(LANGUAGES, code)) ?? "en";

/**
 * Translates a text, and fills its named placeholders.
 * @param {string} text
 * @param {Record<string, unknown>} [values]
 * @returns {string}
 */
export function t(text, values = {}) {
  const known = TEXTS[language] ?? {};
  return (Object.hasOwn(known, text) ? known[text] : text).replace(/\{(\w+)\}/g, (whole, name) => String(values[name] ?? whole));
}

/**
 * Whether a text is another in any of the page's languages.
 * @param {string} text
 * @param {string} other
 * @returns {boolean}
 */
export function isTranslationOf(text, other) {
  const inEveryLanguage = (/** @type {string} */ english) => [english, ...Object.values(TEXTS).map((known) => known[english])];
  return Object.keys(TEXTS.ja).map(inEveryLanguage).some((texts) => texts.includes(text) && texts.includes(other));
}

/** @type {Record<string, string>} */
const API_VALUES = {
  pass: t("pass"),
  marginal: t("marginal"),
  fail: t("fail"),
  unchecked: t("not evaluated"),
  not_checked: t("not evaluated"),
  valid: t("valid"),
  incomplete: t("incomplete"),
  invalid: t("invalid"),
  unrecognized: t("unrecognized"),
  error: t("error"),
  warning: t("warning"),
  info: t("note"),
  no_load: t("no load"),
  not_rated: t("not rated"),
  normal: t("normal"),
  high: t("high"),
  precision: t("precision"),
  ultra_precision: t("ultra precision"),
  given: t("specified"),
  catalog: t("catalog"),
  default: t("default"),
  none: t("none"),
  joint_plate: t("joint plate"),
  list: t("plain list"),
  connector: t("connector"),
  active: t("active"),
  discontinued: t("discontinued"),
  added: t("added"),
  changed: t("changed"),
  removed: t("removed"),
};

/**
 * The word for one of the API's enum values.
 * @param {string} value
 * @returns {string}
 */
export const wordFor = (value) => API_VALUES[value.replace(/[- ]/g, "_")] ?? value.replaceAll("_", " ");
