// Numbers as people type and read them.

/** Takes a decimal point or comma. Returns `{value}`, `{error}`, or `{}` for an empty field. */
export function parseNumber(typed) {
  const text = typed
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[−–]/g, "-")
    .trim()
    .replace(/(?<=^-?\d{1,3}(?:\s\d{3})*)\s(?=\d{3}(?!\d))/g, "");
  if (text === "") return {};
  if (/^-?[1-9]\d{0,2}[.,]\d{3}$/.test(text)) {
    return { error: `Decimals or thousands? Write ${text.replace(/[.,]/, "")} or ${text}0.` };
  }
  if (!/^[-+]?(\d+[.,]?\d*|[.,]\d+)$/.test(text)) return { error: "Enter a number, such as 12.5 or 12,5." };
  return { value: Number(text.replace(",", ".")) };
}

/** Rounded for display. Thousands are set off by a space, which no locale reads as a decimal mark. */
export function figure(value, digits = 3, roundingMode = "halfExpand") {
  if (value == null) return "–";
  const extreme = value !== 0 && (Math.abs(value) >= 1e9 || Math.abs(value) < 1e-4);
  const options = { maximumSignificantDigits: digits, roundingMode, notation: extreme ? "scientific" : "standard" };
  // The first rounding removes binary noise, which rounding down would otherwise turn into a lost digit.
  return Number(value.toPrecision(12)).toLocaleString("en", options).replaceAll(",", "\u202f");
}

/** Life and safety are rounded down, so that the page never shows more than there is. */
export const atLeast = (value) => figure(value, 3, "floor");

export const exact = (value) => figure(value, 7);
