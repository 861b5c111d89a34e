// The strict library's words for text.

import { decline } from "../fault.js";
import type { Integer } from "../integer.js";
import { joinedTexts, numberIn, sizeOfText, type Numeric } from "../scalars.js";
import { leaf, type Tree } from "../tree/node.js";
import { decimal } from "../twins/text.js";
import { isScalar, NULL, Text, type Operand } from "../values.js";
import {
  character,
  charactersOf,
  checkLength,
  joinedStrings,
  piecesOf,
  sliceOfText,
  splitsPair,
} from "./code-points.js";
import { asCount, asInteger, asNumber, asText, elementsOf, flag, stringIn } from "./operands.js";
import { linesIn, readDecimal, replacedIn, wordsIn } from "./strings.js";

const listOf = (strings: readonly string[]): Tree => leaf(strings.map((string) => new Text(string)));

export const $chars = (text: Operand): Tree => leaf(charactersOf(asText(text)));
export const $lines = (text: Operand): Tree => listOf(linesIn(stringIn(text)));
export const $words = (text: Operand): Tree => listOf(wordsIn(stringIn(text)));
export const $split = (text: Operand, separator: Operand): Tree =>
  listOf(piecesOf(stringIn(text), stringIn(separator)));

export function $join(list: Operand, separator: Operand): Text {
  const pieces = elementsOf(list).map((piece) =>
    piece instanceof Text ? piece.value : decline("needs a list of texts"),
  );
  return new Text(joinedStrings(pieces, stringIn(separator)));
}

export const $trim = (text: Operand): Text => new Text(stringIn(text).trim());
export const $upper = (text: Operand): Text => new Text(stringIn(text).toUpperCase());
export const $lower = (text: Operand): Text => new Text(stringIn(text).toLowerCase());

export function $starts_with(a: Operand, b: Operand): 0 | 1 {
  const [text, part] = [stringIn(a), stringIn(b)];
  return flag(text.startsWith(part) && !splitsPair(text, part.length));
}

export function $ends_with(a: Operand, b: Operand): 0 | 1 {
  const [text, part] = [stringIn(a), stringIn(b)];
  return flag(text.endsWith(part) && !splitsPair(text, text.length - part.length));
}

export const $replace = (text: Operand, part: Operand, by: Operand): Text =>
  new Text(replacedIn(stringIn(text), stringIn(part), stringIn(by)));

function padding(text: Operand, width: Operand, filler: Operand): Text {
  const missing = checkLength(asCount(width)) - sizeOfText(asText(text));
  const size = sizeOfText(asText(filler)) || decline("needs some text to pad with");
  if (missing <= 0) return new Text("");
  checkLength((missing / size) * stringIn(filler).length);
  return new Text(stringIn(filler).repeat(missing / size) + sliceOfText(asText(filler), 0, missing % size).value);
}

export const $pad_left = (text: Operand, width: Operand, filler: Operand): Text =>
  joinedTexts(padding(text, width, filler), asText(text));
export const $pad_right = (text: Operand, width: Operand, filler: Operand): Text =>
  joinedTexts(asText(text), padding(text, width, filler));

export function $code(text: Operand): number {
  return sizeOfText(asText(text)) === 1 ? stringIn(text).codePointAt(0)! : decline("needs a text of one character");
}

export function $from_code(a: Operand): Text {
  const code = asInteger(a);
  return code >= 0 && code <= 0x10ffff ? character(code as number) : decline("needs a code point, from 0 to 1114111");
}

export function $show(a: Operand): Text {
  if (isScalar(a)) return a instanceof Text ? a : new Text(`${a.value}`);
  return new Text(decimal((numberIn(a) as Integer | undefined) ?? decline("needs a number, a text or null")));
}

export function $fixed(a: Operand, b: Operand): Text {
  const [number, places] = [asNumber(a), asCount(b)];
  if (places > 100) decline("gives at most 100 places");
  if (typeof number === "object") return new Text(number.value.toFixed(places as number));
  return new Text(places === 0 ? decimal(number) : `${decimal(number)}.${"0".repeat(places as number)}`);
}

export function $parse_int(a: Operand): Numeric {
  const text = stringIn(a).trim();
  return /^[+-]?\d+$/.test(text) ? readDecimal(text)! : decline((shown) => `found no integer in ${shown}`);
}

export function $try_parse_number(text: Operand): Operand {
  return readDecimal(stringIn(text).trim(), false) ?? NULL;
}

export const $parse_number = (text: Operand): Numeric =>
  readDecimal(stringIn(text).trim()) ?? decline((shown) => `found no number in ${shown}`);
