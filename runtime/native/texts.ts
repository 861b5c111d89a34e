// The strict library's words for text, on strings that may have surrogate pairs.
import { bail } from "../bail.js";
import { sizeOfText } from "../scalars.js";
import { characterAt, checkLength, offsetOfPart, piecesOf, sliceOfText, splitsPair } from "../strict/code-points.js";
import { $pad_left, $pad_right, $parse_int, $parse_number, $try_parse_number } from "../strict/text.js";
import { Text } from "../values.js";
import { copying, memoOfCall, texts } from "./attempt.js";
import { byWord } from "./bridge.js";
import { SURROGATE } from "./order.js";
import { needRoom, needText, type List, type Native } from "./values.js";

const SHORT = 24;
const REMEMBERED = 4;

function isNarrow(text: string): boolean {
  if (text.length > SHORT) return !SURROGATE.test(text);
  for (let i = 0; i < text.length; i++) if ((text.charCodeAt(i) & 0xf800) === 0xd800) return false;
  return true;
}

/** For an argument that is to be indexed or measured. */
export function scanned(text: string): string {
  if (!isNarrow(text)) texts.hasPairs = true;
  return text;
}

/** A `Text` keeps where its code points are, so the last few long ones are kept. */
function boxed(text: string): Text {
  if (text.length <= SHORT) return new Text(text);
  const recent = (memoOfCall().measured ??= []);
  for (let i = 0; i < recent.length; i++) if (recent[i].value === text) return recent[i];
  copying(text.length);
  recent.unshift(new Text(text));
  recent.length = Math.min(recent.length, REMEMBERED);
  return recent[0];
}

const isShortAndNarrow = (text: string): boolean => text.length <= SHORT && isNarrow(text);

export const sizeInPoints = (text: string): number => (isShortAndNarrow(text) ? text.length : sizeOfText(boxed(text)));

/** Nothing if there is none. */
export function pointAt(text: string, index: number): string | undefined {
  if (isShortAndNarrow(text)) return text[index];
  const whole = boxed(text);
  if (index >>> 0 !== index || index >= sizeOfText(whole)) return undefined;
  const { offsets } = whole;
  if (!offsets) return characterAt(whole, index).value;
  return offsets[index + 1] - offsets[index] === 1
    ? text[offsets[index]]
    : text.slice(offsets[index], offsets[index + 1]);
}

export function pointsBetween(text: string, from: number, to: number): string {
  if (isShortAndNarrow(text)) return text.slice(from, to);
  const whole = boxed(text);
  const end = Math.min(to, sizeOfText(whole));
  return sliceOfText(whole, Math.min(from, end), end).value;
}

export const pointsIn = (text: string): string[] => (isNarrow(text) ? text.split("") : piecesOf(text, ""));

/** What a loop over a text's characters indexes. */
export const indexable = (text: string): string | string[] => (isNarrow(text) ? text : piecesOf(text, ""));

export const textBackwards = (text: string): string => pointsIn(text).reverse().join("");

export function textRepeated(text: string, count: number): string {
  return checkLength(text.length * count) === 0 ? "" : text.repeat(count);
}

export function placeInText(text: string, part: string): number {
  const offset = offsetOfPart(text, part);
  return offset <= 0 ? offset : sizeInPoints(text.slice(0, offset));
}

export const startsAs = (text: string, part: string): boolean =>
  text.startsWith(part) && !splitsPair(text, part.length);
export const endsAs = (text: string, part: string): boolean =>
  text.endsWith(part) && !splitsPair(text, text.length - part.length);

export function joinedWith(pieces: List, separator: string): string {
  for (let i = 0; i < pieces.length; i++) needText(pieces[i]);
  return pieces.join(separator);
}

export function codeIn(text: string): number {
  const code = text.codePointAt(0)!;
  return text.length === (code > 0xffff ? 2 : 1) ? code : bail();
}

/** −1 unless it is only digits, and few enough to be exact. */
function digitsIn(text: string): number {
  let value = text.length > 0 && text.length < 16 ? 0 : -1;
  for (let i = 0; value >= 0 && i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    value = digit >= 0 && digit <= 9 ? value * 10 + digit : -1;
  }
  return value;
}

export function integerIn(text: string): Native {
  const value = digitsIn(text);
  return value >= 0 ? value : /^-\d{1,15}$/.test(text) ? Number(text) : byWord($parse_int, text);
}

const isShortDecimal = (text: string): boolean => text.length < 16 && /^-?\d+(\.\d+)?$/.test(text);

export function decimalIn(text: string): Native {
  return isShortDecimal(text) ? Number(text) : byWord($parse_number, text);
}

export function decimalOrNull(text: string): Native {
  return isShortDecimal(text) ? Number(text) : byWord($try_parse_number, text);
}

const padsPlainly = (text: string, width: number, filler: string): boolean =>
  width < 65536 && filler.length === 1 && isNarrow(text) && isNarrow(filler);

export const paddedLeft = (text: string, width: number, filler: string): Native =>
  padsPlainly(text, width, filler) ? text.padStart(width, filler) : byWord($pad_left, text, width, filler);
export const paddedRight = (text: string, width: number, filler: string): Native =>
  padsPlainly(text, width, filler) ? text.padEnd(width, filler) : byWord($pad_right, text, width, filler);

export function bytesOf(text: string): List {
  if (text.length <= 256) {
    const codes: List = [];
    for (let i = 0; i < text.length && text.charCodeAt(i) < 128; i++) codes.push(text.charCodeAt(i));
    if (codes.length === text.length) return codes;
  }
  const bytes = text.isWellFormed() ? new TextEncoder().encode(text) : bail();
  const list = new Array<number>(needRoom(bytes.length));
  for (let i = 0; i < bytes.length; i++) list[i] = bytes[i];
  return list;
}
