// The strict library's words for bits, in two's complement of any width.

import { decline } from "../fault.js";
import { minus, opposite, plus, type Integer } from "../integer.js";
import { MAX_INTEGER_BITS } from "../limits.js";
import { band, bor, bxor, shift } from "../twins/bits.js";
import type { Operand } from "../values.js";
import { $mod, checkBits } from "./numbers.js";
import { asCount, asInteger } from "./operands.js";

export const $band = (a: Operand, b: Operand): Integer => band(asInteger(a), asInteger(b));
export const $bor = (a: Operand, b: Operand): Integer => bor(asInteger(a), asInteger(b));
export const $bxor = (a: Operand, b: Operand): Integer => bxor(asInteger(a), asInteger(b));
export const $bnot = (a: Operand): Integer => minus(-1, asInteger(a));

export function $shl(a: Operand, b: Operand): Integer {
  const value = asInteger(a);
  const count = asCount(b);
  if (value === 0) return 0;
  checkBits(Number(count) + 2);
  return shift(value, count);
}

export function $shr(a: Operand, b: Operand): Integer {
  const value = asInteger(a);
  const count = asCount(b);
  return count < MAX_INTEGER_BITS ? shift(value, opposite(count)) : value < 0 ? -1 : 0;
}

function rotated(value: Operand, count: Integer, bits: Operand): Integer {
  const width = asCount(bits) || decline("needs a width of 1 or more");
  const mask = minus($shl(1, width), 1);
  const [low, places] = [$band(value, mask), $mod(count, width) as Integer];
  const wrapped = $shr(low, minus(width, places));
  return plus($shl(band(low, $shr(mask, places)), places), wrapped);
}

export const $rol = (value: Operand, count: Operand, width: Operand): Integer => rotated(value, asCount(count), width);
export const $ror = (value: Operand, count: Operand, width: Operand): Integer =>
  rotated(value, opposite(asCount(count)), width);
