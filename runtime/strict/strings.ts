// What the words for text do to JavaScript's strings and numbers.

import { fromBigInt } from "../integer.js";
import { checkHeld, LimitError, MAX_HELD } from "../limits.js";
import { fromFloat, type Numeric } from "../scalars.js";
import { joinedStrings, piecesOf } from "./code-points.js";

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** An exponent makes a huge integer from a few characters, so it has a limit of its own. */
const MAX_EXPONENT = 1000;
export const MAX_DIGITS = 10_000_000;

/** The number that a decimal stands for: exactly, if it is whole. Nothing if it is none, or is not finite. */
export function readDecimal(text: string, refuses = true): Numeric | undefined {
  const [, sign, whole, fraction = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
  if (sign === undefined) return undefined;
  if (text.length < 16 && exponent === "0") return fromFloat(Number(text));
  const [digits, shift] = [whole + fraction, Number(exponent) - fraction.length];
  if (!/[1-9]/.test(digits)) return 0;
  if (shift < 0 && /[1-9]/.test(digits.slice(shift))) return fromFloat(Number(text));
  if (!refuses && (shift > MAX_EXPONENT || digits.length > MAX_DIGITS)) return undefined;
  if (shift > MAX_EXPONENT) throw new LimitError(`this exponent is over the limit of ${MAX_EXPONENT}`);
  if (digits.length > MAX_DIGITS) throw new LimitError(`this integer is over the limit of ${MAX_DIGITS} digits`);
  const size = BigInt(shift < 0 ? digits.slice(0, shift) : digits + "0".repeat(shift));
  return fromBigInt(sign === "-" ? -size : size);
}

export function linesIn(text: string): string[] {
  const lines = text.includes("\r") ? text.split(/\r\n?|\n/, MAX_HELD + 1) : piecesOf(text, "\n");
  checkHeld("split into", lines.length);
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

export function wordsIn(text: string): string[] {
  const trimmed = text.trim();
  const words = trimmed === "" ? [] : trimmed.split(/\s+/, MAX_HELD + 1);
  checkHeld("split into", words.length);
  return words;
}

/** With an empty part, the replacement goes around each character. */
export function replacedIn(text: string, part: string, replacement: string): string {
  return joinedStrings(part === "" ? ["", ...piecesOf(text, ""), ""] : piecesOf(text, part), replacement);
}
