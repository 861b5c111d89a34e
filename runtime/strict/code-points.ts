// Texts are counted and indexed by code point, and a surrogate pair is never split.

import { spend } from "../budget.js";
import type { Integer } from "../integer.js";
import { checkHeld, MAX_HELD, MAX_TEXT, refuse } from "../limits.js";
import { sizeOfText } from "../scalars.js";
import { Text } from "../values.js";

const CHARACTERS: (Text | undefined)[] = /* @__PURE__ */ new Array(0x500);

export function character(code: number): Text {
  const isKept = code < CHARACTERS.length;
  const text = (isKept && CHARACTERS[code]) || new Text(String.fromCodePoint(code));
  text.size = 1;
  return isKept ? (CHARACTERS[code] = text) : text;
}

/** Where a code point starts. */
function offsetOf(text: Text, index: number): number {
  const { value } = text;
  if (index === 0 || sizeOfText(text) === value.length) return index;
  if (!text.offsets) {
    spend(text.size >> 3);
    const offsets = (text.offsets = new Uint32Array(text.size + 1));
    for (let i = 0; i < text.size; i++) offsets[i + 1] = offsets[i] + (value.codePointAt(offsets[i])! > 0xffff ? 2 : 1);
  }
  return text.offsets[index] - text.offsets[0];
}

export function characterAt(text: Text, index: number): Text {
  return character(text.value.codePointAt(offsetOf(text, index))!);
}

/** Both indices lie within the text. */
export function sliceOfText(text: Text, from: number, to: number): Text {
  const slice = new Text(text.value.slice(offsetOf(text, from), offsetOf(text, to)));
  slice.size = to - from;
  slice.offsets = text.offsets?.subarray(from, to + 1);
  return slice;
}

export function charactersOf(text: Text): Text[] {
  const characters = new Array<Text>(checkHeld("chop into", sizeOfText(text)));
  for (let i = 0, offset = 0; i < characters.length; offset += characters[i++].value.length)
    characters[i] = character(text.value.codePointAt(offset)!);
  return characters;
}

export function splitsPair(text: string, offset: number): boolean {
  return offset > 0 && text.codePointAt(offset - 1)! > 0xffff;
}

/** As `indexOf`, but half of a pair is not found. */
export function offsetOfPart(text: string, part: string, from = 0): number {
  let offset = text.indexOf(part, from);
  while (offset >= 0 && (splitsPair(text, offset) || splitsPair(text, offset + part.length)))
    offset = text.indexOf(part, offset + 1);
  return offset;
}

/** As `split`, likewise. An empty separator gives the characters. */
export function piecesOf(text: string, separator: string): string[] {
  if (separator === "") return (checkHeld("chop into", text.length), [...text]);
  spend(text.length >> 3);
  const pieces = separator.isWellFormed() ? text.split(separator, MAX_HELD + 1) : piecesBetweenHalves(text, separator);
  checkHeld("split into", pieces.length);
  return pieces;
}

function piecesBetweenHalves(text: string, separator: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let end; (end = offsetOfPart(text, separator, start)) >= 0; start = end + separator.length)
    pieces.push(text.slice(start, end));
  return [...pieces, text.slice(start)];
}

export function checkLength(length: Integer): number {
  return length > MAX_TEXT ? refuse("make a text of", length, MAX_TEXT, "characters") : Number(length);
}

export function joinedStrings(pieces: readonly string[], separator: string): string {
  let length = separator.length * (pieces.length - 1);
  for (let i = 0; i < pieces.length; i++) length += pieces[i].length;
  checkLength(length);
  return pieces.join(separator);
}
