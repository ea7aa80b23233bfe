/** What marking could not read. A sheet has no checker, so these are the commonest refusals of practice/reading/. */

const AMBIGUOUS = /^[1-9]\d{0,2},\d{3}$/;
const GROUPED = /^[1-9]\d{0,2}((,\d{3})+(\.\d*)?|(\.\d{3})+,\d+)$/;
const LEFT_SIDE = /^(?:[\p{L}_][\p{L}\p{N}_'’′{}]* ?)?[=≈]\s*/u; // as in "u = 1.2"
const DIGITS = /(?:[1-9]\d{0,2}(?:[ ']\d{3})+(?!\d)|\d+|(?=[.,]\d))(?:[.,]\d+)*/g;

/** @param {string} digits */
function aboutDigits(digits) {
  if (AMBIGUOUS.test(digits)) {
    return `Does ${digits} mean ${digits.replace(",", ".")} or ${digits.replace(",", "")}? Write it in one of these two ways.`;
  }
  if (digits.split(/[.,]/).length > 2 && !GROUPED.test(digits)) {
    return `Which is the decimal mark in ${digits}? Write one number, with one point at most.`;
  }
  return "";
}

/** @param {string} text */
function aboutNumber(text) {
  if (!/[\p{N}π]|\bpi\b/iu.test(text)) {
    return "Write a number, such as 1.5, 2/3 or 1.2e-3.";
  }
  if (/[*x×·]\s*10[-−]\d+$/.test(text)) {
    return "Is that a power of ten? Write it as in 1.2×10^-3 or 1.2e-3.";
  }
  if (/\b(sin|cos|tan)/i.test(text)) {
    return "Work that out yourself, and give the number.";
  }
  return "";
}

/**
 * Returns what is wrong with the text of one field, or "".
 * @param {string} typed
 * @param {boolean} isNumber or else a formula
 */
export function doubt(typed, isNumber) {
  if (!typed.trim()) {
    return "";
  }
  const text = typed.trim().replace(LEFT_SIDE, "");
  const digits = (text.match(DIGITS) ?? []).map(aboutDigits).find(Boolean);
  if (digits) {
    return digits;
  }
  if (/[,;]/.test(text.replace(DIGITS, ""))) {
    return "One field takes one value. A decimal comma stands between two digits, as in 1,5.";
  }
  if (text.includes("=")) {
    return "Write only the result, without an equals sign.";
  }
  if (text.split(/[([{]/).length !== text.split(/[)\]}]/).length) {
    return "The brackets do not pair up.";
  }
  if (!text || /[-−+*/^×·]$/.test(text)) {
    return "That is not complete yet.";
  }
  return isNumber ? aboutNumber(text) : "";
}
